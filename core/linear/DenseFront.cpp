#include "core/linear/DenseFront.h"

#include "core/base/EigenViews.h"
#include "core/linear/Factors.h"
#include "core/linear/MatrixKernels.h"

#include <algorithm>

namespace lockstep {

namespace {

constexpr int KernelWidth = KernelWidthBytes / sizeof(double);
constexpr int PanelSize = 2 * KernelWidth; ///< States that are eliminated together.
constexpr int RowsInARange = 64;

} // namespace

DenseFront::DenseFront(int size, const Execution &execution)
    : m_size(size), m_stride(size + KernelWidth), m_entries(size * m_stride)
{
    execution.forEachRange(size, grainFor(size, static_cast<double>(m_entries.size()) / 8),
                           [this](int begin, int end, int) { std::fill(row(begin), row(end), 0.0); });
}

void DenseFront::passThrough(double *entries, int begin, int end, int columnEnd, std::span<const double> pivots)
{
    for (int earlier = begin; earlier < end; ++earlier) {
        if (entries[earlier] == 0)
            continue;
        const double multiplier = entries[earlier] /= pivots[earlier];
        const std::size_t length = columnEnd - earlier - 1;
        mutableView({entries + earlier + 1, length}) += multiplier * view({row(earlier) + earlier + 1, length});
    }
}

void DenseFront::eliminate(std::span<double> pivots, const Execution &execution)
{
    for (int begin = 0; begin < std::ssize(pivots); begin += PanelSize) {
        const int end = std::min(begin + PanelSize, static_cast<int>(pivots.size()));
        for (int state = begin; state < end; ++state) {
            passThrough(row(state), begin, state, m_size + 1, pivots);
            pivots[state] = std::max(view({row(state) + state + 1, row(state) + m_size + 1}).sum(), LeastPivot);
        }
        updateLaterRows(begin, end, pivots, execution);
    }
}

/// Entry (i, j) is the chance that the chain, from i, reaches j by moves that only go on within the panel. It is at
/// most 1, where the inverse of a factor could overflow.
Buffer<double> DenseFront::reachWithin(int begin, int end, std::span<const double> pivots)
{
    Buffer<double> reach(std::size_t{PanelSize} * (end - begin), 0.0);
    const auto rowOf = [&](int state) {
        return std::span(reach).subspan(std::size_t{PanelSize} * (state - begin), PanelSize);
    };
    for (int state = end - 1; state >= begin; --state) {
        rowOf(state)[state - begin] = 1;
        for (int later = state + 1; later < end; ++later)
            mutableView(rowOf(state)) += row(state)[later] / pivots[state] * view(rowOf(later));
    }
    return reach;
}

void DenseFront::updateLaterRows(int begin, int end, std::span<const double> pivots, const Execution &execution)
{
    constexpr int FewStates = 6; // for which a product is not worth setting up
    const int inner = end - begin;
    const int width = (m_size - end + KernelWidth) / KernelWidth * KernelWidth;
    Buffer<double> panel(static_cast<std::size_t>(inner) * width);
    for (std::ptrdiff_t k = 0; k < inner; ++k)
        std::copy_n(row(begin + k) + end, width, panel.data() + k * width);
    const Buffer<double> reach = inner > FewStates ? reachWithin(begin, end, pivots) : Buffer<double>();
    execution.forEachRange(m_size - end, RowsInARange, [&](int first, int last, int) {
        Buffer<double> multipliers(std::size_t{RowsInARange} * inner);
        const auto packRows = [&] {
            for (std::ptrdiff_t i = 0; i < last - first; ++i)
                std::copy_n(row(end + first + i) + begin, inner, multipliers.data() + i * inner);
        };
        Buffer<double> reached(reach.empty() ? 0 : RowsInARange * PanelSize);
        if (!reach.empty()) {
            packRows();
            multiply({multipliers.data(), reach.data(), reached.data(), last - first, inner, PanelSize});
        }
        for (std::ptrdiff_t i = 0; i < last - first; ++i) {
            double *const entries = row(end + first + i);
            if (reach.empty())
                passThrough(entries, begin, end, end, pivots);
            else
                std::transform(&reached[i * PanelSize], &reached[i * PanelSize] + inner, &pivots[begin],
                               entries + begin, std::divides());
        }
        packRows();
        multiplyAndAdd({multipliers.data(), panel.data(), row(end + first) + end, last - first, inner, width,
                        static_cast<int>(m_stride)});
    });
}

} // namespace lockstep
