#include "core/methods/PolicyIteration.h"

#include "core/base/Numeric.h"
#include "core/coupling/IndependentCoupling.h"
#include "core/methods/CappedCosts.h"
#include "core/methods/StartIteration.h"
#include "core/precise/WideIteration.h"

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

PolicyIteration::PolicyIteration(const PreparedProblem &problem, const SolverOptions &options)
    : LongRunAlgorithm(problem), m_evaluator(problem, !options.exactSteps, options.lawAtEveryStep), m_improver(problem),
      m_leastMeanGain(Infinity)
{
}

void PolicyIteration::resumeFrom(const SparseMatrix &rows, const Evaluation &guess, const Execution &execution)
{
    m_given = m_improver.resume(rows, guess.bias, execution);
    m_current.evaluation = std::make_shared<Evaluation>(guess);
}

void PolicyIteration::evaluate(const Execution &execution)
{
    if (hasFinalProposal()) {
        adoptFinalProposal();
        return;
    }
    if (const auto rows = m_proposed ? std::exchange(m_proposed, nullptr) : m_given) {
        m_current = {
            rows,
            std::make_shared<Evaluation>(m_evaluator.evaluate(rows->matrix(), m_current.evaluation.get(), execution))};
    } else {
        m_current = {std::make_shared<IndependentCoupling>(m_problem.x().transitions, m_problem.y().transitions),
                     std::make_shared<Evaluation>(m_evaluator.evaluateIndependent(execution))};
    }
    judgeAgainstBest();
}

void PolicyIteration::judgeAgainstBest()
{
    // In exact arithmetic the gain never rises. Rounding on a barely connected coupling can make it.
    const double noise = EvaluationNoise * m_problem.costScaleAt(m_current.evaluation->bestGain());
    const Evaluation &now = *m_current.evaluation;
    const bool isNoWorse = !m_best.evaluation || now.bestGain() <= m_best.evaluation->bestGain() + noise;
    if (!m_best.evaluation
        || (m_certificate.isSound(now) ? isNoWorse || m_best.evaluation->isApproximate
                                       : isNoWorse && now.isApproximate))
        m_best = m_current;
}

Algorithm::Proposal PolicyIteration::improve(bool isLastAllowed, const Execution &execution)
{
    if (hasFinalProposal()) {
        conclude(Status::Stalled);
        return {};
    }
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
    const bool isOver = !evaluation.isApproximate && (!isBetter || isGoingNowhere(improvement, goal));
    if (isOver && !isLastAllowed)
        return finishOrRefine(*improvement.coupling, execution);
    if (isLastAllowed) {
        m_current = completedBest(execution);
        conclude(isOver ? Status::Stalled : Status::IterationLimit);
        return {};
    }
    m_evaluator.noteImprovement(improvement.changes.count);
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

Algorithm::Candidate PolicyIteration::completedBest(const Execution &execution)
{
    if (!m_best.evaluation->law.empty() && !m_best.evaluation->isApproximate)
        return m_best;
    const auto *const rows = dynamic_cast<const SparseCoupling *>(m_best.coupling.get());
    if (!rows)
        return evaluateIndependentCoupling(execution);
    return {
        m_best.coupling,
        std::make_shared<Evaluation>(m_evaluator.evaluateFully(rows->matrix(), m_best.evaluation.get(), execution))};
}

Algorithm::Proposal PolicyIteration::finishOrRefine(const SparseCoupling &improved, const Execution &execution)
{
    Candidate answer = completedBest(execution);
    std::optional<Candidate> better =
        solveWithCappedCosts(m_problem, Method::Exact, *answer.evaluation, m_certificate, execution);
    // No precision helps with dust, which the solver answers by putting it back.
    if (const Evaluation &best = *better.value_or(answer).evaluation;
        !m_certificate.proves(best) && m_certificate.doubtFromDust(best) == 0) {
        if (auto refined =
                refineWidely(m_problem, improved.matrix(), m_current.evaluation->bias, m_certificate, execution))
            better = std::move(refined);
    }
    if (better)
        return proposeFinal(std::move(*better), execution);
    m_current = std::move(answer);
    conclude(Status::Stalled);
    return {};
}

MethodDescription describeExact()
{
    return {.name = "exact",
            .help = "default",
            .title = translatable("Method", "Exact"),
            .make = [](const PreparedProblem &problem, const SolverOptions &options) -> std::unique_ptr<Algorithm> {
                return std::make_unique<PolicyIteration>(problem, options);
            },
            .peakBytes = [](const ProblemSize &size) { return size.iterationBytes(); },
            .isIterative = true,
            .isSymmetric = true,
            .startsFromAnyCoupling = true,
            .keepsTiedPlans = true,
            .isUsualSolver = true,
            .lines = {StartLine, EvaluateLine,
                      translatable("Method",
                                   "Improve: give each pair the plan with the least expected bias, unless another "
                                   "leads to a lower g. If one changed, go to 2."),
                      OptimalLine},
            .narration = translatable("Method", "Each pair looked for the next-step plan with the least expected bias"),
            .fromStart = exactFromStart()};
}

} // namespace lockstep
