#include "core/linear/StateReduction.h"

#include "core/base/Numeric.h"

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

double rowProduct(const SparseMatrix &factor, int row, const std::vector<double> &values)
{
    double total = 0;
    for (std::size_t k = factor.starts[row], end = factor.starts[row + 1]; k < end; ++k)
        total += factor.values[k] * values[factor.columns[k]];
    return total;
}

void addRow(const SparseMatrix &factor, int row, double weight, std::vector<double> &values)
{
    for (std::size_t k = factor.starts[row], end = factor.starts[row + 1]; k < end; ++k)
        values[factor.columns[k]] += weight * factor.values[k];
}

} // namespace

/// Rewrites each state's moves to earlier states as moves to later ones.
class StateReduction::RowEliminator {
public:
    RowEliminator(StateReduction &reduction, const SparseBlock &block, Fill fill)
        : m_reduction(reduction), m_block(block), m_fill(fill), m_position(block.size()), m_weights(block.size()),
          m_exits(block.size()), m_pending(block.size())
    {
        for (int i = 0; i < block.size(); ++i)
            m_position[reduction.m_order[i]] = i;
    }

    void eliminate(int row)
    {
        const int state = m_reduction.m_order[row];
        m_exits[row] = m_block.exits()[state];
        m_block.moves().forEachIn(state, [&](int target, double probability) {
            m_weights[m_position[target]] = probability;
            m_pending.insert(m_position[target]);
        });
        double onward = 0;
        for (int k = m_pending.takeLeast(0); k >= 0; k = m_pending.takeLeast(k)) {
            const double weight = std::exchange(m_weights[k], 0.0);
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
    void passThrough(int row, int earlier, double weight)
    {
        const double multiplier = weight / m_reduction.m_pivots[earlier];
        m_reduction.m_lower.append(earlier, multiplier);
        m_exits[row] += multiplier * m_exits[earlier];
        const auto columns = m_reduction.m_upper.columnsOf(earlier);
        const auto values = m_reduction.m_upper.valuesOf(earlier);
        for (std::size_t k = 0; k < columns.size(); ++k) {
            double &target = m_weights[columns[k]];
            if (target == 0) [[unlikely]] {
                if (m_fill == Fill::Drop) {
                    m_exits[row] += columns[k] == row ? 0 : multiplier * values[k];
                    continue;
                }
                m_pending.insert(columns[k]);
            }
            target += multiplier * values[k];
        }
    }

    double pivot(int row, double leaving) const
    {
        constexpr double LeastPivotShare = 1e-4; // keeps the preconditioner of a closed class regular
        constexpr double LeastPivot = 1e-300;    // products of dust can underflow
        if (m_fill == Fill::Drop)
            return std::max(leaving, LeastPivotShare * m_block.leaving()[m_reduction.m_order[row]]);
        if (row + 1 == m_block.size() && m_block.classCount() > 0)
            return Infinity;
        return std::max(leaving, LeastPivot);
    }

    StateReduction &m_reduction;
    const SparseBlock &m_block;
    Fill m_fill;
    std::vector<int> m_position;
    std::vector<double> m_weights;
    std::vector<double> m_exits;
    IndexQueue m_pending;
};

StateReduction::StateReduction(const SparseBlock &block, std::vector<int> order, Fill fill, const Execution &execution)
    : m_order(std::move(order)), m_pivots(block.size()), m_work(block.size())
{
    RowEliminator eliminator(*this, block, fill);
    for (int row = 0; row < block.size(); ++row) {
        execution.checkStop();
        if (fill == Fill::Keep && (row + 1) % RowsBetweenChecks == 0)
            execution.report(static_cast<double>(row) / block.size());
        eliminator.eliminate(row);
    }
}

void StateReduction::solve(std::span<double> values, const Execution &execution) const
{
    const int size = m_lower.size();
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

void StateReduction::solveTransposed(std::span<double> values, const Execution &execution) const
{
    const int size = m_lower.size();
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

std::vector<double> StateReduction::stationaryLaw() const
{
    constexpr double NearOverflow = 1e6; // a multiplier can be as large as 1e300
    const int size = m_lower.size();
    std::ranges::fill(m_work, 0.0);
    m_work.back() = 1;
    for (int i = size - 1; i >= 0; --i) {
        if (const double mass = m_work[i]; mass > NearOverflow)
            for (double &other : m_work)
                other /= mass;
        addRow(m_lower, i, m_work[i], m_work);
    }
    std::vector<double> law(size);
    for (int i = 0; i < size; ++i)
        law[m_order[i]] = m_work[i];
    normalise(law);
    return law;
}

} // namespace lockstep
