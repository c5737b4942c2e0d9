#include "core/precise/QuadEvaluator.h"

#include "core/linear/Components.h"

#include "core/precise/QuadSolver.h"
#include <algorithm>
#include <numeric>

namespace lockstep {
namespace {

class QuadEvaluator {
public:
    QuadEvaluator(const SparseRows<Quad> &coupling, const SparseMatrix &rounded, std::span<const double> cost,
                  const Execution &execution)
        : m_coupling(coupling), m_rounded(rounded), m_cost(cost), m_execution(execution),
          m_components(findComponents(rounded, execution))
    {
        m_result.gain.resize(cost.size());
        m_result.bias.resize(cost.size());
        m_result.rounded.law.resize(cost.size());
        m_result.rounded.classOf.assign(cost.size(), -1);
    }

    std::optional<QuadEvaluation> run() &&
    {
        for (int component = 0; component < m_components.count(); ++component) {
            const std::span<const int> pairs = m_components.statesOf(component);
            const SparseBlock pattern(m_rounded, pairs, m_components.componentOf, m_components.localIndex, m_execution);
            QuadSolver solver(blockOf(component), pattern, m_execution);
            if (!(m_components.closed[component] ? evaluateRecurrent(pairs, solver) : evaluateTransient(pairs, solver)))
                return std::nullopt;
        }
        for (std::size_t pair = 0; pair < m_cost.size(); ++pair) {
            m_result.rounded.gain.push_back(static_cast<double>(m_result.gain[pair]));
            m_result.rounded.bias.push_back(static_cast<double>(std::clamp<Quad>(m_result.bias[pair], -1e150, 1e150)));
        }
        m_result.rounded.chooseBestClass();
        return std::move(m_result);
    }

private:
    QuadBlock blockOf(int component) const
    {
        QuadBlock block{{}, {}, m_components.closed[component]};
        for (const int pair : m_components.statesOf(component)) {
            block.exitChances.push_back(0);
            m_coupling.forEachIn(pair, [&](int target, Quad chance) {
                if (m_components.componentOf[target] != component)
                    block.exitChances.back() += chance;
                else if (target != pair)
                    block.moves.append(m_components.localIndex[target], chance);
            });
            block.moves.endRow();
        }
        return block;
    }

    bool evaluateRecurrent(std::span<const int> pairs, QuadSolver &solver)
    {
        std::vector<Quad> cost(pairs.size());
        std::ranges::transform(pairs, cost.begin(), [&](int pair) { return m_cost[pair]; });
        const std::optional<QuadSolver::Result> solved = solver.solve(cost);
        if (!solved)
            return false;
        const std::vector<double> law = solver.stationaryLaw();
        const Quad mean = std::inner_product(law.begin(), law.end(), solved->values.begin(), Quad(0));
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            m_result.gain[pairs[i]] = solved->gain;
            m_result.bias[pairs[i]] = solved->values[i] - mean;
            m_result.rounded.law[pairs[i]] = law[i];
            m_result.rounded.classOf[pairs[i]] = static_cast<int>(m_result.rounded.classGains.size());
        }
        m_result.rounded.classGains.push_back(static_cast<double>(solved->gain));
        return true;
    }

    bool evaluateTransient(std::span<const int> pairs, QuadSolver &solver)
    {
        const auto forEachExit = [&](int pair, auto visit) {
            m_coupling.forEachIn(pair, [&](int target, Quad chance) {
                if (m_components.componentOf[target] != m_components.componentOf[pair])
                    visit(target, chance);
            });
        };
        const auto solveFor = [&](std::vector<Quad> &known, Quad level, auto paidAt) {
            std::vector<Quad> owed;
            for (const int pair : pairs) {
                owed.push_back(paidAt(pair));
                forEachExit(pair, [&](int target, Quad chance) { owed.back() += chance * (known[target] - level); });
            }
            const std::optional<QuadSolver::Result> solved = solver.solve(owed);
            for (std::size_t i = 0; solved && i < pairs.size(); ++i)
                known[pairs[i]] = level + solved->values[i];
            return solved.has_value();
        };
        Quad someGain = 0; // measured from it, gains that are all equal stay exactly so
        for (const int pair : pairs)
            forEachExit(pair, [&](int target, Quad) { someGain = m_result.gain[target]; });
        return solveFor(m_result.gain, someGain, [](int) { return Quad(0); })
            && solveFor(m_result.bias, 0, [&](int pair) { return m_cost[pair] - m_result.gain[pair]; });
    }

    const SparseRows<Quad> &m_coupling;
    const SparseMatrix &m_rounded;
    std::span<const double> m_cost;
    const Execution &m_execution;
    Components m_components;
    QuadEvaluation m_result;
};

} // namespace

std::optional<QuadEvaluation> evaluateInQuadPrecision(const SparseRows<Quad> &coupling, const SparseMatrix &rounded,
                                                      std::span<const double> cost, const Execution &execution)
{
    return QuadEvaluator(coupling, rounded, cost, execution).run();
}

} // namespace lockstep
