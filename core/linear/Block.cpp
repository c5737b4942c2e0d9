#include "core/linear/Block.h"

#include "core/base/Numeric.h"

namespace lockstep {

std::vector<double> Block::classSums(std::span<const double> values) const
{
    if (m_classCount == 1)
        return {sum(values)};
    std::vector<double> sums(m_classCount);
    for (std::size_t state = 0; state < m_classOf.size(); ++state)
        sums[m_classOf[state]] += values[state];
    return sums;
}

SparseBlock::SparseBlock(const SparseMatrix &chain, std::span<const int> states, std::span<const int> componentOf,
                         std::span<const int> localIndex, const Execution &execution, double discount)
    : m_exits(states.size())
{
    const int count = static_cast<int>(states.size());
    const int component = componentOf[states.front()];
    const int grain = grainFor(count, static_cast<double>(chain.values.size()) * count / chain.size());
    m_leaving.resize(count);
    m_moves.starts.resize(count + 1);
    execution.forEachRange(count, grain, [&](int begin, int end, int) {
        for (int i = begin; i < end; ++i) {
            std::size_t length = 0;
            double inside = 0;
            double outside = 0;
            chain.forEachIn(states[i], [&](int target, double probability) {
                if (componentOf[target] != component) {
                    outside += probability;
                } else if (target != states[i]) {
                    inside += probability;
                    ++length;
                }
            });
            m_moves.starts[i + 1] = length;
            m_exits[i] = 1 - discount + discount * outside;
            m_leaving[i] = discount * inside + m_exits[i];
        }
    });
    std::partial_sum(m_moves.starts.begin(), m_moves.starts.end(), m_moves.starts.begin());
    m_moves.columns.resize(m_moves.starts.back());
    m_moves.values.resize(m_moves.starts.back());
    execution.forEachRange(count, grain, [&](int begin, int end, int) {
        std::size_t next = m_moves.starts[begin];
        for (int i = begin; i < end; ++i) {
            chain.forEachIn(states[i], [&](int target, double probability) {
                if (componentOf[target] == component && target != states[i]) {
                    m_moves.columns[next] = localIndex[target];
                    m_moves.values[next++] = discount * probability;
                }
            });
        }
    });
    m_classCount = largestMagnitude(m_exits) == 0 ? 1 : 0;
}

void SparseBlock::apply(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    const int *const columns = m_moves.columns.data();
    const double *const values = m_moves.values.data();
    const int grain = grainFor(size(), static_cast<double>(m_moves.values.size()));
    execution.forEachRange(size(), grain, [&](int begin, int end, int) {
        for (int i = begin; i < end; ++i) {
            // Differences keep their digits when the bias is large; two sums hide the adder's latency.
            const double own = in[i];
            double even = m_exits[i] * own;
            double odd = 0;
            std::size_t k = m_moves.starts[i];
            const std::size_t last = m_moves.starts[i + 1];
            for (; k + 1 < last; k += 2) {
                even += values[k] * (own - in[columns[k]]);
                odd += values[k + 1] * (own - in[columns[k + 1]]);
            }
            if (k < last)
                even += values[k] * (own - in[columns[k]]);
            out[i] = even + odd;
        }
    });
}

void SparseBlock::applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    // Always the same halves with a sum each, so that rounding does not depend on the thread count.
    constexpr std::size_t WorthSplitting = 40'000;
    constexpr int RowsBetweenChecks = 4096;
    const bool split = m_moves.values.size() > WorthSplitting;
    m_secondHalf.resize(size());
    execution.forEachRange(size(), split ? (size() + 1) / 2 : size(), [&](int begin, int end, int) {
        const std::span<double> inflow = begin == 0 ? out : m_secondHalf;
        std::ranges::fill(inflow, 0.0);
        for (int i = begin; i < end; ++i) {
            if (i % RowsBetweenChecks == 0)
                execution.checkStop();
            const double mass = in[i];
            for (std::size_t k = m_moves.starts[i], last = m_moves.starts[i + 1]; k < last; ++k)
                inflow[m_moves.columns[k]] += mass * m_moves.values[k];
        }
    });
    for (int i = 0; i < size(); ++i)
        out[i] = m_leaving[i] * in[i] - (out[i] + m_secondHalf[i]);
}

} // namespace lockstep
