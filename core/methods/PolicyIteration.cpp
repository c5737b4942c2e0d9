#include "core/methods/PolicyIteration.h"

#include "core/base/Numeric.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/linear/BlockSolver.h"
#include "core/methods/StartIteration.h"

namespace lockstep {

namespace {

/// The most that an evaluation's error is taken to be, relative to the costs: a tenth of the gap that Certificate
/// allows, so that what it excuses can still be proved.
constexpr double EvaluationNoise = 1e-10;
constexpr int MaxFruitlessIterations = 12;

constexpr Phrase OptimalLine = translatable("Method", "Stop: R is optimal.");

MethodFromStart exactFromStart()
{
    return {.make = [](const PreparedProblem &problem, const SolverOptions &options,
                       const Execution &execution) -> std::unique_ptr<Algorithm> {
                return std::make_unique<StartIteration>(problem, options.lawAtEveryStep, execution);
            },
            .lines =
                [](Objective objective) {
                    return std::vector{
                        objective == Objective::Total
                            ? translatable("Method", "Start with R = P⊗Q, changed only where it must be to settle.")
                            : StartLine,
                        evaluateLineFor(objective),
                        translatable(
                            "Method",
                            "Improve: give each pair the plan with the least expected V. If one changed, go to 2."),
                        OptimalLine};
                },
            .narration =
                translatable("Method", "Each pair looked for the next-step plan with the least cost from there on")};
}

} // namespace

PolicyIteration::PolicyIteration(const PreparedProblem &problem, bool lawAtEveryStep)
    : LongRunAlgorithm(problem), m_lawAtEveryStep(lawAtEveryStep), m_improver(problem), m_leastMeanGain(Infinity)
{
}

void PolicyIteration::evaluate(const Execution &execution)
{
    if (m_proposed) {
        // Later couplings differ in few rows, and finding an order takes longer than eliminating in it.
        if (!m_eliminationOrder)
            m_eliminationOrder = m_problem.pairCount() > BlockSolver::DefaultDirectSize
                ? cheapEliminationOrder(m_proposed->matrix(), execution)
                : std::vector<int>();
        const EvaluationRequest request{m_lawAtEveryStep || !m_eliminationOrder->empty(), m_current.evaluation.get(),
                                        *m_eliminationOrder};
        auto evaluation =
            std::make_shared<Evaluation>(evaluateSparse(m_proposed->matrix(), m_problem.cost(), request, execution));
        m_current = {m_proposed, std::move(evaluation)};
    } else if (m_given) {
        m_current = {m_given,
                     std::make_shared<Evaluation>(evaluateSparse(m_given->matrix(), m_problem.cost(), {}, execution))};
    } else {
        m_current = evaluateIndependentCoupling(execution);
    }
    // In exact arithmetic the gain never rises. Rounding on a barely connected coupling can make it.
    const double noise = EvaluationNoise * m_problem.costScaleAt(m_current.evaluation->bestGain());
    const bool isNoWorse =
        !m_best.evaluation || m_current.evaluation->bestGain() <= m_best.evaluation->bestGain() + noise;
    if (isNoWorse && (!m_best.evaluation || m_certificate.isSound(*m_current.evaluation))) {
        m_best = m_current;
        m_bestRows = m_proposed;
    }
    m_proposed = nullptr;
}

Algorithm::Proposal PolicyIteration::improve(bool isLastAllowed, const Execution &execution)
{
    const Evaluation &evaluation = *m_current.evaluation;
    const double tie = TieTolerance * m_problem.costScaleAt(evaluation.bestGain());
    constexpr double ResidualMargin = 8; // a saving compares two plans, each of which sums several equations' errors
    const double noise = std::min(ResidualMargin * evaluation.residual, EvaluationNoise * m_problem.costSpan());
    const RowGoal goal{evaluation.gain, evaluation.bias, tie + noise, tie + noise};
    Improvement improvement = m_improver.improve(goal, execution);
    m_certificate.add(improvement.leastChanges, improvement.boundRounding);

    // A rough evaluation of P⊗Q says nothing about its rows, so the first proposal is then always taken.
    const bool isRough = !m_certificate.isSound(evaluation) && improvement.changes.count > 0;
    const bool isBetter = improvement.gainImproved || improvement.largestBiasSaving > goal.biasTolerance || isRough;
    if (!isBetter || isGoingNowhere(improvement, goal)) {
        finish(Status::Stalled, execution);
        return {};
    }
    if (isLastAllowed) {
        finish(Status::IterationLimit, execution);
        return {};
    }
    m_proposed = improvement.coupling;
    return {improvement.coupling, std::move(improvement.changes)};
}

/// Counts the iterations whose changes are within rounding and lowered no gain, as these can go on for ever.
bool PolicyIteration::isGoingNowhere(const Improvement &improvement, const RowGoal &goal)
{
    const double meanGain = sum(goal.gain) / m_problem.pairCount();
    const bool gainFell = meanGain < m_leastMeanGain - goal.gainTolerance / m_problem.pairCount();
    const bool gainRose = meanGain > m_leastMeanGain + goal.gainTolerance;
    // Generous, since mistaking a true saving for noise only uses up one of the fruitless iterations.
    constexpr double NearTies = 100;
    constexpr double BiasRounding = 1000 * Epsilon;
    const double biasNoise = NearTies * goal.biasTolerance + BiasRounding * largestMagnitude(goal.bias);
    m_leastMeanGain = std::min(m_leastMeanGain, meanGain);
    if (!gainFell && (gainRose || improvement.gainImproved || improvement.largestBiasSaving <= biasNoise))
        ++m_fruitlessIterations;
    return m_fruitlessIterations > MaxFruitlessIterations;
}

void PolicyIteration::finish(Status unproved, const Execution &execution)
{
    Candidate answer = m_best;
    if (m_bestRows && answer.evaluation->law.empty()) {
        const SparseMatrix &matrix = m_bestRows->matrix();
        const EvaluationRequest request{true, answer.evaluation.get()};
        answer.evaluation = std::make_shared<Evaluation>(evaluateSparse(matrix, m_problem.cost(), request, execution));
    }
    m_current = std::move(answer);
    conclude(unproved);
}

MethodDescription describeExact()
{
    return {.name = "exact",
            .help = "default",
            .title = translatable("Method", "Exact"),
            .make = [](const PreparedProblem &problem, const SolverOptions &options) -> std::unique_ptr<Algorithm> {
                return std::make_unique<PolicyIteration>(problem, options.lawAtEveryStep);
            },
            .peakBytes = [](const ProblemSize &size) { return size.iterationBytes(); },
            .isIterative = true,
            .isSymmetric = true,
            .lines = {StartLine, EvaluateLine,
                      translatable("Method",
                                   "Improve: give each pair the plan with the least expected bias, unless another "
                                   "leads to a lower g. If one changed, go to 2."),
                      OptimalLine},
            .narration = translatable("Method", "Each pair looked for the next-step plan with the least expected bias"),
            .fromStart = exactFromStart()};
}

} // namespace lockstep
