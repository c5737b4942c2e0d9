#include "core/linear/StateReduction.h"

#include "core/base/Numeric.h"
#include "core/linear/QuadBlock.h"

#include <bit>
#include <cstdint>
#include <utility>

namespace lockstep {

namespace {

constexpr int RowsBetweenChecks = 1024;

/// A set of indices that gives up its least member quickly.
class IndexQueue {
public:
    explicit IndexQueue(int size) : m_words(size / 64 + 1), m_summary(size / 4096 + 1) {}

    void insert(int index)
    {
        m_words[index / 64] |= bit(index);
        m_summary[index / 4096] |= bit(index / 64);
    }

    /// Removes the least member, given that none is below `from`. Returns −1 if there is none.
    int takeLeast(int from)
    {
        for (std::size_t group = from / 4096; group < m_summary.size(); ++group) {
            if (m_summary[group] == 0)
                continue;
            const int word = static_cast<int>(group) * 64 + std::countr_zero(m_summary[group]);
            const int index = word * 64 + std::countr_zero(m_words[word]);
            m_words[word] &= ~bit(index);
            if (m_words[word] == 0)
                m_summary[group] &= ~bit(word);
            return index;
        }
        return -1;
    }

private:
    static std::uint64_t bit(int index) { return std::uint64_t{1} << (static_cast<unsigned>(index) % 64); }

    std::vector<std::uint64_t> m_words;
    std::vector<std::uint64_t> m_summary;
};

template <typename Number>
Number rowProduct(const SparseRows<Number> &factor, int row, const std::vector<Number> &values)
{
    Number total = 0;
    for (std::size_t k = factor.starts[row], end = factor.starts[row + 1]; k < end; ++k)
        total += factor.values[k] * values[factor.columns[k]];
    return total;
}

template <typename Number>
void addRow(const SparseRows<Number> &factor, int row, Number weight, std::vector<Number> &values)
{
    for (std::size_t k = factor.starts[row], end = factor.starts[row + 1]; k < end; ++k)
        values[factor.columns[k]] += weight * factor.values[k];
}

} // namespace

/// Rewrites each state's moves to earlier states as moves to later ones.
template <typename BlockType>
class BasicStateReduction<BlockType>::RowEliminator {
public:
    RowEliminator(BasicStateReduction &reduction, const BlockType &block)
        : m_reduction(reduction), m_block(block), m_position(block.size()), m_weights(block.size()),
          m_exits(block.size()), m_pending(block.size())
    {
        for (int i = 0; i < block.size(); ++i)
            m_position[reduction.m_order[i]] = i;
    }

    void eliminate(int row)
    {
        const int state = m_reduction.m_order[row];
        m_exits[row] = m_block.exits()[state];
        m_block.forEachMove(state, [&](int target, Number probability) {
            m_weights[m_position[target]] = probability;
            m_pending.insert(m_position[target]);
        });
        Number onward = 0;
        for (int k = m_pending.takeLeast(0); k >= 0; k = m_pending.takeLeast(k)) {
            const Number weight = std::exchange(m_weights[k], 0.0);
            if (k < row) {
                passThrough(row, k, weight);
            } else if (k > row && weight > 0) {
                m_reduction.m_upper.append(k, weight);
                onward += weight;
            }
        }
        m_reduction.m_lower.endRow();
        m_reduction.m_upper.endRow();
        m_reduction.m_pivots[row] = pivot(row, onward + m_exits[row]);
    }

private:
    void passThrough(int row, int earlier, Number weight)
    {
        const Number multiplier = weight / m_reduction.m_pivots[earlier];
        m_reduction.m_lower.append(earlier, multiplier);
        m_exits[row] += multiplier * m_exits[earlier];
        const SparseRows<Number> &upper = m_reduction.m_upper;
        const int *const columns = upper.columns.data();
        const Number *const values = upper.values.data();
        for (std::size_t k = upper.starts[earlier], end = upper.starts[earlier + 1]; k < end; ++k) {
            Number &target = m_weights[columns[k]];
            if (target == 0) [[unlikely]]
                m_pending.insert(columns[k]);
            target += multiplier * values[k];
        }
    }

    Number pivot(int row, Number leaving) const
    {

        if (row + 1 == m_block.size() && m_block.classCount() > 0)
            return Infinity;
        return std::max<Number>(leaving, LeastPivot);
    }

    BasicStateReduction &m_reduction;
    const BlockType &m_block;

    std::vector<int> m_position;
    std::vector<Number> m_weights;
    std::vector<Number> m_exits;
    IndexQueue m_pending;
};

template <typename BlockType>
BasicStateReduction<BlockType>::BasicStateReduction(const BlockType &block, std::vector<int> order,
                                                    const Execution &execution)
    : m_order(std::move(order)), m_pivots(block.size()), m_work(block.size())
{
    RowEliminator eliminator(*this, block);
    for (int row = 0; row < block.size(); ++row) {
        execution.checkStop();
        if ((row + 1) % RowsBetweenChecks == 0)
            execution.report(static_cast<double>(row) / block.size());
        eliminator.eliminate(row);
    }
}

template <typename BlockType>
void BasicStateReduction<BlockType>::solve(std::span<Number> values, const Execution &execution) const
{
    const int size = static_cast<int>(m_order.size());
    for (int i = 0; i < size; ++i) {
        if (i % RowsBetweenChecks == 0)
            execution.checkStop();
        m_work[i] = values[m_order[i]] + rowProduct(m_lower, i, m_work);
    }
    for (int i = size - 1; i >= 0; --i) {
        if (i % RowsBetweenChecks == 0)
            execution.checkStop();
        m_work[i] = (m_work[i] + rowProduct(m_upper, i, m_work)) / m_pivots[i];
        values[m_order[i]] = m_work[i];
    }
}

template <typename BlockType>
void BasicStateReduction<BlockType>::solveTransposed(std::span<Number> values, const Execution &execution) const
{
    const int size = static_cast<int>(m_order.size());
    for (int i = 0; i < size; ++i)
        m_work[i] = values[m_order[i]];
    for (int i = 0; i < size; ++i) {
        if (i % RowsBetweenChecks == 0)
            execution.checkStop();
        m_work[i] /= m_pivots[i];
        addRow(m_upper, i, m_work[i], m_work);
    }
    for (int i = size - 1; i >= 0; --i) {
        if (i % RowsBetweenChecks == 0)
            execution.checkStop();
        addRow(m_lower, i, m_work[i], m_work);
        values[m_order[i]] = m_work[i];
    }
}

template <typename BlockType>
auto BasicStateReduction<BlockType>::stationaryLaw(const Execution &execution) const -> std::vector<Number>
{
    const int size = static_cast<int>(m_order.size());
    std::ranges::fill(m_work, 0.0);
    m_work.back() = 1;
    for (int i = size - 1; i >= 0; --i) {
        if (i % RowsBetweenChecks == 0)
            execution.checkStop();
        if (const Number mass = m_work[i]; mass > MassNearOverflow)
            for (Number &other : m_work)
                other /= mass;
        addRow(m_lower, i, m_work[i], m_work);
    }
    std::vector<Number> law(size);
    const Number total = std::reduce(m_work.begin(), m_work.end());
    for (int i = 0; i < size; ++i)
        law[m_order[i]] = m_work[i] / total;
    return law;
}

template class BasicStateReduction<SparseBlock>;
template class BasicStateReduction<QuadBlock>;

} // namespace lockstep
