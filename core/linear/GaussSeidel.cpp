#include "core/linear/GaussSeidel.h"

#include "core/base/Numeric.h"

namespace lockstep {

GaussSeidel::GaussSeidel(const SparseBlock &block, bool isTransposed, const Execution &execution)
    : m_block(block), m_isTransposed(isTransposed), m_execution(execution), m_inverseDiagonal(block.size()),
      m_halfway(block.size())
{
    std::ranges::transform(block.leaving(), m_inverseDiagonal.begin(), [](double chance) { return 1 / chance; });
}

/// Solves (D − L)·out = source going forward, or (D − U)·out = source going back. Row i reads only source i.
template <bool IsForward, typename Source>
void GaussSeidel::sweep(std::span<double> out, Source sourceOf) const
{
    constexpr int RowsBetweenChecks = 8192;
    const int size = m_block.size();
    const SparseMatrix &moves = IsForward == m_isTransposed ? m_block.movesUp() : m_block.movesDown();
    const std::size_t *const starts = moves.starts.data();
    const int *const columns = moves.columns.data();
    const double *const chances = moves.values.data();
    const double *const inverse = m_inverseDiagonal.data();
    double *const values = out.data();
    for (int i = 0; m_isTransposed && i < size; ++i)
        values[i] = sourceOf(i);
    for (int done = 0; done < size; done += RowsBetweenChecks) {
        m_execution.checkStop();
        for (int step = done, end = std::min(done + RowsBetweenChecks, size); step < end; ++step) {
            const int i = IsForward ? step : size - 1 - step;
            std::size_t k = starts[i];
            const std::size_t last = starts[i + 1];
            if (m_isTransposed) {
                for (const double mass = values[i] *= inverse[i]; k < last; ++k)
                    values[columns[k]] += mass * chances[k];
                continue;
            }
            double even = sourceOf(i); // two sums hide the adder's latency
            double odd = 0;
            for (; k + 1 < last; k += 2) {
                even += chances[k] * values[columns[k]];
                odd += chances[k + 1] * values[columns[k + 1]];
            }
            if (k < last)
                odd += chances[k] * values[columns[k]];
            values[i] = (even + odd) * inverse[i];
        }
    }
}

void GaussSeidel::enter(std::span<double> values) const
{
    sweep<true>(values, [values](int i) { return values[i]; });
}

void GaussSeidel::leave(std::span<double> values) const
{
    sweep<false>(values, [values, diagonal = m_block.leaving()](int i) { return diagonal[i] * values[i]; });
}

/// With t = (D − U)⁻¹·D·y, and A = (D − L) + (D − U) − D, the product is t + (D − L)⁻¹·D·(y − t).
void GaussSeidel::apply(std::span<const double> in, std::span<double> out, double rankOneWeight) const
{
    const std::span<const double> diagonal = m_block.leaving();
    const std::span<double> halfway = m_halfway;
    sweep<false>(halfway, [=](int i) { return diagonal[i] * in[i]; });
    const double term = rankOneWeight * sum(halfway);
    sweep<true>(out, [=](int i) { return diagonal[i] * (in[i] - halfway[i]) + term; });
    std::ranges::transform(out, halfway, out.begin(), std::plus());
}

} // namespace lockstep
