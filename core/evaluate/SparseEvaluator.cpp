#include "core/evaluate/SparseEvaluator.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/linear/Components.h"

namespace lockstep {

namespace {

/// Leaks of 1e-300 would make the bias overflow. Any finite bias still gives a valid bound.
double finiteBias(double bias)
{
    constexpr double Largest = 1e150;
    return std::isnan(bias) ? 0 : std::clamp(bias, -Largest, Largest);
}

class SparseEvaluator {
public:
    SparseEvaluator(const SparseMatrix &coupling, std::span<const double> cost, const EvaluationRequest &request,
                    const Execution &execution)
        : m_coupling(coupling), m_cost(cost), m_request(request), m_execution(execution),
          m_components(findComponents(coupling, execution, request.searchOrder))
    {

        if (request.guess) {
            m_biasGuess = request.guess->bias;
            m_lawGuess = request.guess->law;
        }
        m_result.gain.resize(cost.size());
        m_result.bias.resize(cost.size());
        m_result.classOf.assign(cost.size(), -1);
        // Biases of different classes can only be compared once each is centred on its law.
        if (request.enough == 0
            && (request.withLaw || std::ranges::count(m_components.closed, true) > request.separateParts))
            m_result.law.resize(cost.size());
    }

    Evaluation run() &&
    {
        for (int component = 0; component < m_components.count(); ++component) {
            m_execution.checkStop();
            if (m_components.closed[component])
                evaluateRecurrent(m_components.statesOf(component));
        }
        const auto [least, greatest] = std::ranges::minmax(m_result.classGains);
        m_hasOneGain = least == greatest;
        m_recurrentResidual = m_result.residual;
        for (int component = 0; component < m_components.count(); ++component) {
            m_execution.checkStop();
            if (!m_components.closed[component])
                evaluateTransient(m_components.statesOf(component));
        }
        m_result.chooseBestClass();
        for (double &gain : m_result.classGains)
            gain += m_result.isApproximate ? m_recurrentResidual : 0;
        return std::move(m_result);
    }

private:
    SparseBlock blockOf(std::span<const int> states) const
    {
        return {m_coupling, states, m_components.componentOf, m_components.localIndex, m_execution};
    }

    BlockSolver solverOf(const SparseBlock &block, std::span<const int> states) const
    {
        BlockSolver solver(block, m_execution);
        if (isLarge(states))
            solver.skipTo(*m_request.stage);
        return solver;
    }

    bool isLarge(std::span<const int> states) const
    {
        return m_request.stage
            && states.size() > std::max<std::size_t>(m_cost.size() / 8, BlockSolver::DefaultDirectSize);
    }

    double enoughFor(std::span<const int> states) const { return isLarge(states) ? m_request.enough : 0; }

    void record(const BlockSolution &solution, const BlockSolver &solver, std::span<const int> states)
    {
        m_result.residual = std::max(m_result.residual, solution.residual);
        m_result.isApproximate |= solution.isRough;
        if (isLarge(states))
            *m_request.stage = solver.stage();
    }

    void evaluateRecurrent(std::span<const int> states)
    {
        const SparseBlock block = blockOf(states);
        BlockSolver solver = solverOf(block, states);
        const std::vector<double> cost = valuesAt(m_cost, states);
        const std::vector<double> guess = valuesAt(m_biasGuess, states);
        auto [solution, law] = m_result.law.empty()
            ? std::pair(solver.solve(cost, guess, enoughFor(states)), std::vector<double>())
            : solver.solveWithLaw(cost, guess, valuesAt(m_lawGuess, states));
        // Without a law it keeps the level of the guess, which the guesses at other pairs go with.
        double biasMean = (sum(solution.values) - sum(guess)) / static_cast<double>(states.size());
        if (!(std::abs(biasMean) <= 2 * largestMagnitude(solution.values)))
            biasMean = 0;
        if (!m_result.law.empty()) {

            // On a barely connected class a wrong law can have a small residual, but not the right gain.
            constexpr double AllowedDisagreement = 1e-10; // a tenth of the gap that a proof allows
            const double disagreement = std::abs(dot(law, cost) - solution.gains.front());
            if (!(disagreement <= AllowedDisagreement * largestMagnitude(cost)) && solver.fallBackToElimination()) {
                solution = solver.solve(cost);
                law = solver.stationaryLaw();
            }
            solution.residual = std::max(solution.residual, std::abs(dot(law, cost) - solution.gains.front()));
            solution.gains.front() = dot(law, cost);
            biasMean = dot(law, solution.values);
            for (std::size_t i = 0; i < states.size(); ++i)
                m_result.law[states[i]] = law[i];
        }
        for (std::size_t i = 0; i < states.size(); ++i) {
            m_result.gain[states[i]] = solution.gains.front();
            m_result.bias[states[i]] = finiteBias(solution.values[i] - biasMean);
            m_result.classOf[states[i]] = static_cast<int>(m_result.classGains.size());
        }
        m_result.classGains.push_back(solution.gains.front());
        record(solution, solver, states);
    }

    void evaluateTransient(std::span<const int> states)
    {
        if (states.size() == 1) {
            evaluateLonePair(states.front());
            return;
        }
        const SparseBlock block = blockOf(states);
        BlockSolver solver = solverOf(block, states);
        std::vector<double> rhs(states.size());

        const auto [least, greatest] = gainRangeAfter(states);
        std::vector<double> gain(states.size());
        if (greatest > least) {
            for (std::size_t i = 0; i < states.size(); ++i)
                rhs[i] = expectedOnExit(states[i], m_result.gain, least);
            gain = solver.solve(rhs).values;
        }
        for (std::size_t i = 0; i < states.size(); ++i) {
            m_result.gain[states[i]] = std::clamp(least + gain[i], least, greatest);
            rhs[i] = m_cost[states[i]] - m_result.gain[states[i]] + expectedOnExit(states[i], m_result.bias, 0);
        }
        BlockSolution solution = solver.solve(rhs, valuesAt(m_biasGuess, states), enoughFor(states));
        for (std::size_t i = 0; i < states.size(); ++i)
            m_result.bias[states[i]] = finiteBias(solution.values[i]);
        solution.residual = transientResidual(solution);
        record(solution, solver, states);
    }

    /// Most transient pairs are never revisited, and need no linear solve.
    void evaluateLonePair(int pair)
    {
        double leaving = 0;
        double bias = 0;
        m_coupling.forEachIn(pair, [&](int target, double probability) {
            if (target != pair) {
                leaving += probability;
                bias += probability * m_result.bias[target];
            }
        });
        const auto [least, greatest] = gainRangeAfter({&pair, 1});
        const double gain = least + (greatest > least ? expectedOnExit(pair, m_result.gain, least) / leaving : 0);
        m_result.gain[pair] = gain;
        m_result.bias[pair] = finiteBias((m_cost[pair] - gain + bias) / leaving);
    }

    template <typename Visit>
    void forEachExit(int pair, Visit visit) const
    {
        const int component = m_components.componentOf[pair];
        m_coupling.forEachIn(pair, [&](int target, double probability) {
            if (m_components.componentOf[target] != component)
                visit(target, probability);
        });
    }

    double expectedOnExit(int pair, const std::vector<double> &values, double baseline) const
    {
        double total = 0;
        forEachExit(pair, [&](int target, double probability) { total += probability * (values[target] - baseline); });
        return total;
    }

    std::pair<double, double> gainRangeAfter(std::span<const int> states) const
    {
        if (m_hasOneGain)
            return {m_result.classGains.front(), m_result.classGains.front()};
        std::pair range{Infinity, -Infinity};
        for (const int pair : states) {
            forEachExit(pair, [&](int target, double) {
                range = {std::min(range.first, m_result.gain[target]), std::max(range.second, m_result.gain[target])};
            });
        }
        return range;
    }

    const SparseMatrix &m_coupling;
    std::span<const double> m_cost;
    const EvaluationRequest &m_request;
    const Execution &m_execution;
    Components m_components;

    std::span<const double> m_biasGuess;
    std::span<const double> m_lawGuess;
    bool m_hasOneGain = false;
    double m_recurrentResidual = 0;
    Evaluation m_result;
};

} // namespace

Evaluation evaluateSparse(const SparseMatrix &coupling, std::span<const double> cost, const EvaluationRequest &request,
                          const Execution &execution)
{
    return SparseEvaluator(coupling, cost, request, execution).run();
}

} // namespace lockstep
