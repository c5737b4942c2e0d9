#include "core/evaluate/RoundEvaluator.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/evaluate/ImplicitEvaluator.h"
#include "core/evaluate/IndependentEvaluator.h"
#include "core/evaluate/KroneckerOperator.h"
#include "core/evaluate/LawMarginals.h"
#include "core/linear/Components.h"
#include "core/transport/Submodular.h"

namespace lockstep {
namespace {

// These were tuned on textbook chains. No answer depends on them.
constexpr double Roughest = 0.005;
constexpr double FewRows = 0.003; ///< As a share. The next improvement is then likely to be the last.
constexpr int HandfulOfRows = 4;  ///< So are these, however small the problem.
constexpr int MostRoughRounds = 12;

/// Where plans are large, one more improvement costs more than rough evaluations save.
bool hasSmallPlans(const PreparedProblem &problem)
{
    constexpr double MostMovesForEachEntry = 8;
    return problem.moveCount() <= MostMovesForEachEntry * (problem.vertexEntryCount() + problem.pairCount());
}

} // namespace

RoundEvaluator::RoundEvaluator(const PreparedProblem &problem, bool mayBeRough, bool wantsEveryLaw)
    // Where a pair can choose between closed classes, rough gains would send it to the wrong one.
    : m_problem(problem), m_mayBeRough(mayBeRough && problem.pairCount() > BlockSolver::DefaultDirectSize
                                       && !problem.leavesChoiceOfClass()),
      m_wantsLaw(wantsEveryLaw), m_enough(m_mayBeRough && hasSmallPlans(problem) ? Roughest : 0)
{
}

Evaluation RoundEvaluator::evaluateIndependent(const Execution &execution)
{
    if (m_mayBeRough && isNearlySubmodular(m_problem.cost(), m_problem.ySize())) {
        Evaluation ahead = lookAhead(execution);
        if (isNearlySubmodular(ahead.bias, m_problem.ySize())) { // matching quantiles is then likely to be the answer
            m_enough = 0;
            m_wantsLaw = true;
            return ahead;
        }
    }
    if (m_enough == 0)
        return lockstep::evaluateIndependent(m_problem, execution);
    Evaluation guess;
    guess.law = m_problem.productLaw();
    const KroneckerOperator product(m_problem.x().transitions, m_problem.y().transitions);
    ImplicitEvaluation result = evaluateImplicit(m_problem, product, guess, true, execution, 2 * Roughest);
    result.evaluation.isApproximate |= !result.accurate;
    return std::move(result.evaluation);
}

/// P⊗Q's gains and law are exact, but its bias counts only the next few steps. For chains that keep their states'
/// order it is submodular, as the true one is and a half-finished Krylov solve is not.
Evaluation RoundEvaluator::lookAhead(const Execution &execution) const
{
    constexpr int Steps = 10;
    Evaluation result{.gain = m_problem.cost(),
                      .bias = {},
                      .classOf = m_problem.productClassOf(),
                      .classGains = m_problem.independentClassCosts(),
                      .law = m_problem.productLaw(),
                      .isApproximate = true};
    std::vector<double> excess = m_problem.cost();
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        excess[pair] -= result.gain[pair] = result.classGains[std::max(result.classOf[pair], 0)];
    result.chooseBestClass();

    const KroneckerOperator product(m_problem.x().transitions, m_problem.y().transitions);
    std::vector<double> fall(excess.size());
    result.bias = excess;
    for (int step = 0; step < Steps; ++step) {
        product.apply(excess, fall, execution);
        for (std::size_t pair = 0; pair < excess.size(); ++pair)
            result.bias[pair] += excess[pair] -= fall[pair];
    }
    result.residual = largestMagnitude(excess);
    return result;
}

Evaluation RoundEvaluator::evaluate(const SparseMatrix &coupling, const Evaluation *guess, const Execution &execution)
{
    if (m_stage != BlockSolver::Stage::Krylov)
        m_enough = 0;
    if (m_enough > 0 && m_partsSuffice && guess) {
        if (std::optional<Evaluation> evaluation = evaluateByParts(coupling, *guess, execution))
            return std::move(*evaluation);
        m_partsSuffice = false;
    }
    return evaluateByClasses(coupling, {m_wantsLaw, guess, m_enough}, execution);
}

Evaluation RoundEvaluator::evaluateFully(const SparseMatrix &coupling, const Evaluation *guess,
                                         const Execution &execution)
{
    return evaluateByClasses(coupling, {true, guess}, execution);
}

Evaluation RoundEvaluator::evaluateByClasses(const SparseMatrix &coupling, EvaluationRequest request,
                                             const Execution &execution)
{
    request.separateParts = m_problem.separateParts();
    request.stage = &m_stage;
    const std::vector<int> order = pairsFromTheEnd(m_problem.x().transitions, m_problem.y().transitions);
    request.searchOrder = order;
    Evaluation result = evaluateSparse(coupling, m_problem.cost(), request, execution);
    // Only a law that was found by iteration can have the wrong marginals.
    if (result.law.empty() || m_stage == BlockSolver::Stage::Direct
        || std::ranges::count(result.classOf, result.bestClass) <= BlockSolver::DefaultDirectSize)
        return result;
    request.guess = &result;
    LawMarginals marginals(m_problem, result.stationary());
    if (marginals.isOneOff()) {
        for (int pair = 0; pair < m_problem.pairCount(); ++pair)
            result.law[pair] *= result.classOf[pair] == result.bestClass ? marginals.factorAt(pair) : 1;
        result = evaluateSparse(coupling, m_problem.cost(), request, execution);
        marginals = {m_problem, result.stationary()};
    }
    if (marginals.areSound())
        return result;
    m_stage = BlockSolver::Stage::Direct;
    return evaluateSparse(coupling, m_problem.cost(), request, execution);
}

/// Takes each of the problem's separate parts for one class, which saves finding the true ones. The equations have a
/// solution if the part holds one closed class. With more, the solve may fail, and then there is no result.
std::optional<Evaluation> RoundEvaluator::evaluateByParts(const SparseMatrix &coupling, const Evaluation &guess,
                                                          const Execution &execution) const
{
    constexpr int MostIterations = 100;
    Evaluation result{.gain = guess.bias,
                      .bias = guess.bias,
                      .classOf = m_problem.productClassOf(),
                      .classGains = {},
                      .law = {},
                      .isApproximate = true};
    std::ranges::replace(result.classOf, -1, 0);
    std::vector<std::vector<int>> parts(m_problem.separateParts());
    std::vector<int> places(m_problem.pairCount());
    for (int pair = 0; pair < m_problem.pairCount(); ++pair) {
        places[pair] = static_cast<int>(parts[result.classOf[pair]].size());
        parts[result.classOf[pair]].push_back(pair);
    }
    for (const std::vector<int> &pairs : parts) {
        const SparseBlock block(coupling, pairs, result.classOf, places, execution);
        BlockSolution solution{valuesAt(guess.bias, pairs), {}};
        const std::vector<double> cost = valuesAt(m_problem.cost(), pairs);
        if (std::ranges::min(block.leaving()) == 0
            || !IterativeSolver(block, MostIterations, execution)
                    .solve(cost, solution, IterativeSolver::Side::Right, m_enough))
            return std::nullopt;
        for (const int pair : pairs) {
            result.gain[pair] = solution.gains.front();
            result.bias[pair] = solution.values[places[pair]];
        }
        result.classGains.push_back(solution.gains.front() + solution.residual);
        result.residual = std::max(result.residual, solution.residual);
    }
    result.chooseBestClass();
    return result;
}

void RoundEvaluator::noteImprovement(int changedRows)
{
    const double share = static_cast<double>(changedRows) / m_problem.pairCount();
    const bool areFew = share <= FewRows || changedRows <= HandfulOfRows;
    m_wantsLaw |= areFew;
    m_enough = areFew || ++m_rounds > MostRoughRounds ? 0 : std::min(m_enough, share / 3);
}

} // namespace lockstep
