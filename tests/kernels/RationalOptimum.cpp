#include "tests/kernels/RationalOptimum.h"

#include "core/base/Numeric.h"

#include <gmpxx.h>

namespace lockstep::test {
namespace {

using RationalRow = std::vector<mpq_class>;

RationalRow exactLaw(const Chain &chain, int state)
{
    const std::span<const double> row = chain.transitions().valuesOf(state);
    RationalRow law(row.begin(), row.end());
    law[indexOfLargest(row)] += 1 - std::accumulate(law.begin(), law.end(), mpq_class());
    return law;
}

/// Equations, each with its right-hand side last, and then the row of reduced costs.
class Tableau {
public:
    explicit Tableau(std::vector<RationalRow> equations) : m_rows(std::move(equations)), m_basis(m_rows.size(), -1)
    {
        m_rows.emplace_back(m_rows.front().size());
    }

    /// Only the last equation has a right-hand side, so any pivot in another keeps the basis feasible.
    mpq_class minimise(const RationalRow &costs)
    {
        const std::size_t last = m_basis.size() - 1;
        for (std::size_t row = 0; row < last; ++row)
            if (const auto entry = std::ranges::find_if(m_rows[row], [](const mpq_class &value) { return value != 0; });
                entry != m_rows[row].end())
                pivot(row, entry - m_rows[row].begin());
        std::ranges::transform(m_rows[last], m_rows.back().begin(),
                               [](const mpq_class &value) { return mpq_class(-value); });
        descend();
        m_rows.back() = costs;
        for (std::size_t row = 0; row <= last; ++row)
            if (m_basis[row] >= 0)
                pivot(row, m_basis[row]);
        descend();
        return -m_rows.back().back();
    }

private:
    /// By Bland's rule.
    void descend()
    {
        for (std::size_t column = 0; column + 1 < m_rows.back().size(); ++column) {
            if (m_rows.back()[column] >= 0)
                continue;
            std::optional<std::size_t> best;
            const auto rankOf = [&](std::size_t row) {
                return std::pair<mpq_class, long>(m_rows[row].back() / m_rows[row][column], m_basis[row]);
            };
            for (std::size_t row = 0; row < m_basis.size(); ++row)
                if (m_rows[row][column] > 0 && (!best || rankOf(row) < rankOf(*best)))
                    best = row;
            pivot(best.value_or(0), static_cast<long>(column));
            column = -1;
        }
    }

    void pivot(std::size_t row, long column)
    {
        const mpq_class scale = m_rows[row][column];
        for (mpq_class &value : m_rows[row])
            value /= scale;
        for (RationalRow &other : m_rows)
            if (const mpq_class factor = other[column]; factor != 0 && &other != &m_rows[row])
                for (std::size_t k = 0; k < other.size(); ++k)
                    if (m_rows[row][k] != 0)
                        other[k] -= factor * m_rows[row][k];
        m_basis[row] = column;
    }

    std::vector<RationalRow> m_rows;
    std::vector<long> m_basis; ///< −1 for an equation that has none yet.
};

} // namespace

double rationalOptimum(const Problem &problem)
{
    const SparseMatrix &p = problem.x().transitions();
    const SparseMatrix &q = problem.y().transitions();
    const std::size_t width = p.values.size() * q.values.size() + 1;
    std::vector<RationalRow> equations;
    std::vector balances(problem.pairCount(), RationalRow(width));
    RationalRow costs;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        const int x = pair / q.size();
        const int y = pair % q.size();
        const RationalRow xLaw = exactLaw(problem.x(), x);
        const RationalRow yLaw = exactLaw(problem.y(), y);
        const std::size_t first = equations.size();
        equations.resize(first + xLaw.size() + yLaw.size(), RationalRow(width));
        for (std::size_t i = 0; i < xLaw.size(); ++i) {
            for (std::size_t j = 0; j < yLaw.size(); ++j) {
                const std::size_t column = costs.size();
                for (std::size_t k = 0; k < xLaw.size(); ++k)
                    equations[first + k][column] = (k == i ? 1 : 0) - xLaw[k];
                for (std::size_t k = 0; k < yLaw.size(); ++k)
                    equations[first + xLaw.size() + k][column] = (k == j ? 1 : 0) - yLaw[k];
                balances[pair][column] += 1;
                balances[p.columnsOf(x)[i] * q.size() + q.columnsOf(y)[j]][column] -= 1;
                costs.emplace_back(problem.cost()(x, y));
            }
        }
    }
    costs.emplace_back();
    equations.insert(equations.end(), balances.begin(), balances.end());
    equations.emplace_back(width, 1);
    return Tableau(std::move(equations)).minimise(costs).get_d();
}

} // namespace lockstep::test
