#include "core/linear/MatrixKernels.h"

#include <limits>

// Highway compiles this file once for each instruction set. Scalable vectors cannot be put in arrays.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/linear/MatrixKernels.cpp"
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lockstep::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

enum class Kind { Assign, Add, Divide, MinPlus };

constexpr int Vectors = 3;

/// Keeps a tile of Rows × 3 vectors in registers for the whole inner loop.
template <Kind What, int Rows, typename Real>
HWY_INLINE void computeTile(const Product<Real> &product, const Real *numerators, std::size_t row, std::size_t column)
{
    const hn::ScalableTag<Real> tag;
    const std::size_t lanes = hn::Lanes(tag);
    const std::size_t inner = product.inner;
    const std::size_t width = product.width;
    decltype(hn::Zero(tag)) sums[Rows * Vectors];
#pragma GCC unroll 24
    for (int k = 0; k < Rows * Vectors; ++k)
        sums[k] = hn::Set(tag, What == Kind::MinPlus ? std::numeric_limits<Real>::infinity() : 0);
    const Real *const left = product.left + row * inner;
    const Real *right = product.right + column;
    for (std::size_t j = 0; j < inner; ++j, right += width) {
        const decltype(hn::Zero(tag)) loaded[Vectors] = {hn::LoadU(tag, right), hn::LoadU(tag, right + lanes),
                                                         hn::LoadU(tag, right + 2 * lanes)};
#pragma GCC unroll 24
        for (int k = 0; k < Rows * Vectors; ++k) {
            const auto factor = hn::Set(tag, left[k / Vectors * inner + j]);
            if constexpr (What == Kind::MinPlus)
                sums[k] = hn::Min(sums[k], hn::Add(factor, loaded[k % Vectors]));
            else
                sums[k] = hn::MulAdd(factor, loaded[k % Vectors], sums[k]);
        }
    }
    Real *const result = product.result;
#pragma GCC unroll 24
    for (int k = 0; k < Rows * Vectors; ++k) {
        const std::size_t place = (row + k / Vectors) * product.resultStride + column + k % Vectors * lanes;
        if constexpr (What == Kind::Add) {
            sums[k] = hn::Add(sums[k], hn::LoadU(tag, result + place));
        } else if constexpr (What == Kind::Divide) {
            const auto numerator = hn::LoadU(tag, numerators + place);
            sums[k] = hn::IfThenElseZero(hn::Gt(numerator, hn::Zero(tag)), hn::Div(numerator, sums[k]));
        }
        hn::StoreU(sums[k], tag, result + place);
    }
}

template <Kind What, typename Real>
void compute(const Product<Real> &product, const Real *numerators)
{
    constexpr int TallTile =
        HWY_MAX_BYTES >= 64 && hn::MaxLanes(hn::ScalableTag<double>()) == 8 ? 8 : 4; // 32 registers, or 16
    const auto tileWidth = static_cast<int>(Vectors * hn::Lanes(hn::ScalableTag<Real>()));
    for (int column = 0; column < product.width; column += tileWidth) {
        int row = 0;
        for (; row + TallTile <= product.rows; row += TallTile)
            computeTile<What, TallTile>(product, numerators, row, column);
        for (; row + 4 <= product.rows; row += 4)
            computeTile<What, 4>(product, numerators, row, column);
        for (; row < product.rows; ++row)
            computeTile<What, 1>(product, numerators, row, column);
    }
}

} // namespace

void assignKernel(const Product<double> &product)
{
    compute<Kind::Assign, double>(product, nullptr);
}

void addKernel(const Product<double> &product)
{
    compute<Kind::Add, double>(product, nullptr);
}

void divideKernel(const Product<double> &product, const double *numerators)
{
    compute<Kind::Divide>(product, numerators);
}

void divideFloatsKernel(const Product<float> &product, const float *numerators)
{
    compute<Kind::Divide>(product, numerators);
}

void minPlusKernel(const Product<double> &product)
{
    compute<Kind::MinPlus, double>(product, nullptr);
}

} // namespace lockstep::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lockstep {

HWY_EXPORT(assignKernel);
HWY_EXPORT(addKernel);
HWY_EXPORT(divideKernel);
HWY_EXPORT(divideFloatsKernel);
HWY_EXPORT(minPlusKernel);

void multiply(const Product<double> &product)
{
    HWY_DYNAMIC_DISPATCH(assignKernel)(product);
}

void multiplyAndAdd(const Product<double> &product)
{
    HWY_DYNAMIC_DISPATCH(addKernel)(product);
}

void divideByProduct(const Product<double> &product, const double *numerators)
{
    HWY_DYNAMIC_DISPATCH(divideKernel)(product, numerators);
}

void divideByProduct(const Product<float> &product, const float *numerators)
{
    HWY_DYNAMIC_DISPATCH(divideFloatsKernel)(product, numerators);
}

void multiplyMinPlus(const Product<double> &product)
{
    HWY_DYNAMIC_DISPATCH(minPlusKernel)(product);
}

} // namespace lockstep
#endif
