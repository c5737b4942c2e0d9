#include "core/start/SparseSums.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/linear/BlockSolver.h"
#include "core/linear/Components.h"

namespace lockstep {
namespace {

class ClassByClass {
public:
    ClassByClass(const SparseMatrix &chain, double discount, const Execution &execution,
                 std::span<const int> searchOrder)
        : m_chain(chain), m_discount(discount), m_execution(execution),
          m_components(findComponents(chain, execution, searchOrder))
    {
    }

    PathTotals totals(std::span<const double> paid, std::span<const double> guess) const
    {
        PathTotals totals{std::vector<double>(paid.size())};
        std::vector<double> owed;
        for (int component = 0; component < m_components.count(); ++component) {
            m_execution.checkStop();
            const std::span<const int> states = m_components.statesOf(component);
            owed.clear();
            double leaving = 0; // of the last state
            for (const int state : states) {
                // The class's own totals are still 0, so only the moves that leave it add anything.
                double ahead = 0;
                double moving = 0;
                m_chain.forEachIn(state, [&](int target, double probability) {
                    ahead += probability * totals.values[target];
                    moving += target == state ? 0 : probability;
                });
                owed.push_back(paid[state] + m_discount * ahead);
                leaving = 1 - m_discount + m_discount * moving;
            }
            const double largest = largestMagnitude(owed);
            if (largest == 0)
                continue;
            if (largest == Infinity || (m_discount == 1 && m_components.closed[component])) {
                std::ranges::fill(owed, Infinity);
            } else if (states.size() == 1) { // most pairs are never revisited
                owed.front() /= leaving;
            } else {
                const SparseBlock block = blockOf(states);
                BlockSolution solution = BlockSolver(block, m_execution).solve(owed, valuesAt(guess, states));
                totals.residual = std::max(totals.residual, solution.residual);
                owed = std::move(solution.values);
            }
            for (std::size_t i = 0; i < states.size(); ++i)
                totals.values[states[i]] = m_discount == 1 ? clampedTotal(owed[i], paid[states[i]]) : owed[i];
        }
        return totals;
    }

    std::vector<double> visits(std::span<const double> start, std::span<const double> totals) const
    {
        std::vector<double> visits(start.begin(), start.end()); // until a class is solved, the mass that enters it
        for (int component = m_components.count() - 1; component >= 0; --component) {
            m_execution.checkStop();
            const std::span<const int> states = m_components.statesOf(component);
            std::vector<double> mass = valuesAt(visits, states);
            if (largestMagnitude(mass) == 0 || (m_discount == 1 && totals[states.front()] == 0)) {
                std::ranges::fill(mass, 0.0);
            } else if (states.size() == 1) {
                mass.front() /= leavingOf(states.front());
            } else {
                const SparseBlock block = blockOf(states);
                mass = BlockSolver(block, m_execution).visits(mass).values;
            }
            for (std::size_t i = 0; i < states.size(); ++i) {
                const double here = visits[states[i]] = mass[i];
                if (here != 0)
                    forEachExit(states[i], [&](int target, double chance) { visits[target] += chance * here; });
            }
        }
        return visits;
    }

private:
    SparseBlock blockOf(std::span<const int> states) const
    {
        return {m_chain, states, m_components.componentOf, m_components.localIndex, m_execution, m_discount};
    }

    double leavingOf(int state) const
    {
        double chance = 1 - m_discount;
        forEachExit(state, [&](int, double exit) { chance += exit; });
        return chance;
    }

    template <typename Visit>
    void forEachExit(int state, Visit visit) const
    {
        const int component = m_components.componentOf[state];
        m_chain.forEachIn(state, [&](int target, double probability) {
            if (m_components.componentOf[target] != component)
                visit(target, m_discount * probability);
        });
    }

    const SparseMatrix &m_chain;
    double m_discount;
    const Execution &m_execution;
    Components m_components;
};

} // namespace

PathTotals sparseTotals(const SparseMatrix &chain, std::span<const double> paid, double discount,
                        std::span<const double> guess, const Execution &execution, std::span<const int> searchOrder)
{
    return ClassByClass(chain, discount, execution, searchOrder).totals(paid, guess);
}

std::vector<double> sparseVisits(const SparseMatrix &chain, std::span<const double> start, double discount,
                                 std::span<const double> totals, const Execution &execution,
                                 std::span<const int> searchOrder)
{
    return ClassByClass(chain, discount, execution, searchOrder).visits(start, totals);
}

double clampedTotal(double total, double paid)
{
    return std::max({paid, std::numeric_limits<double>::min(), total});
}

} // namespace lockstep
