#include "core/transport/Pricing.h"

#include "core/base/Numeric.h"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/transport/Pricing.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lockstep::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, PricingLanes>;

/// Prices `Count` rows together, which shares the loads of the column potentials.
template <std::size_t Count>
HWY_INLINE hn::Vec<Tag> priceRows(const PricingScope &scope, std::size_t first, hn::Vec<Tag> least)
{
    const Tag tag;
    const auto rowAt = [&](std::size_t k) { return scope.costs + scope.rows[first + k % Count] * scope.stride; };
    const double *const row0 = rowAt(0);
    const double *const row1 = rowAt(1);
    const double *const row2 = rowAt(2);
    const double *const row3 = rowAt(3);
    auto least0 = hn::Set(tag, Infinity);
    auto least1 = least0;
    auto least2 = least0;
    auto least3 = least0;
    for (std::size_t j = 0; j < scope.stride; j += hn::Lanes(tag)) {
        const auto potentials = hn::LoadU(tag, scope.columnPotentials + j);
        least0 = hn::Min(least0, hn::Sub(hn::LoadU(tag, row0 + j), potentials));
        if constexpr (Count > 1)
            least1 = hn::Min(least1, hn::Sub(hn::LoadU(tag, row1 + j), potentials));
        if constexpr (Count > 2) {
            least2 = hn::Min(least2, hn::Sub(hn::LoadU(tag, row2 + j), potentials));
            least3 = hn::Min(least3, hn::Sub(hn::LoadU(tag, row3 + j), potentials));
        }
    }
    for (std::size_t k = 0; k < Count; ++k) {
        const auto ofRow = k == 0 ? least0 : k == 1 ? least1 : k == 2 ? least2 : least3;
        const auto reduced = hn::Sub(ofRow, hn::Set(tag, scope.rowPotentials[scope.rows[first + k]]));
        hn::StoreU(reduced, tag, scope.scratch + (first + k) * PricingLanes);
        least = hn::Min(least, reduced);
    }
    return least;
}

PricedArc cheapestArc(const PricingScope &scope, double below, double tie)
{
    const Tag tag;
    auto least = hn::Set(tag, Infinity);
    std::size_t done = 0;
    for (; done + 4 <= scope.rows.size(); done += 4)
        least = priceRows<4>(scope, done, least);
    if (done + 2 <= scope.rows.size()) {
        least = priceRows<2>(scope, done, least);
        done += 2;
    }
    if (done < scope.rows.size())
        least = priceRows<1>(scope, done, least);

    PricedArc arc;
    arc.least = hn::GetLane(hn::MinOfLanes(tag, least));
    if (!(arc.least < below))
        return arc;

    const auto limit = hn::Set(tag, arc.least + tie);
    for (std::size_t k = 0; k < scope.rows.size(); ++k) {
        if (hn::AllFalse(tag, hn::Le(hn::LoadU(tag, scope.scratch + k * PricingLanes), limit)))
            continue;
        const double *const costs = scope.costs + scope.rows[k] * scope.stride;
        const auto rowPotential = hn::Set(tag, scope.rowPotentials[scope.rows[k]]);
        for (std::size_t j = 0; j < scope.stride; j += hn::Lanes(tag)) {
            const auto partial = hn::Sub(hn::LoadU(tag, costs + j), hn::LoadU(tag, scope.columnPotentials + j));
            if (const auto lane = hn::FindFirstTrue(tag, hn::Le(hn::Sub(partial, rowPotential), limit)); lane >= 0)
                return {static_cast<int>(scope.rows[k]), static_cast<int>(j) + static_cast<int>(lane), arc.least};
        }
    }
    return arc;
}

} // namespace

PricingKernel kernelOfTarget()
{
    return &cheapestArc;
}

} // namespace lockstep::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lockstep {

HWY_EXPORT(kernelOfTarget);

PricingKernel pricingKernel()
{
    return HWY_DYNAMIC_DISPATCH(kernelOfTarget)();
}

} // namespace lockstep
#endif
