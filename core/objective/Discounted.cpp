// The discounted cost from a start: (1 − γ) times the expected sum of γᵗ·c.
//
// Each evaluation is one non-singular linear solve. With γ very near 1, it goes by the bias of LongHorizon.h.
#include "core/coupling/Runs.h"
#include "core/objective/FromStart.h"
#include "core/problem/ObjectiveTable.h"
#include "core/start/DiscountNearOne.h"
#include "core/start/StartEvaluator.h"

#include <cmath>

namespace lockstep {

namespace {

class Discounted final : public FromStart {
public:
    using FromStart::FromStart;

private:
    /// Relative to the costs in play, so that one huge forbidden cost does not blur the rest.
    double tieFor(double share, double cost) const override
    {
        const double error = m_certificate.equationErrorFor(share);
        return m_problem.costSpan() == 0 ? error : error * m_problem.costScaleAt(cost) / m_problem.costSpan();
    }

    Improvement improveRows(const Evaluation &evaluation, double tolerance, const Execution &execution) override
    {
        return hasDiscountNearOne(m_problem.objective())
            ? improveNearOne(evaluation, tolerance, execution)
            : improveWith(evaluation.gain, evaluation.bestGain(), tolerance, execution);
    }

    /// The tolerance and the result are in the units of V, as for any other horizon. Each pair goes by values that are
    /// scaled by the steps for which its equation can count, so that one tolerance suits them all.
    Improvement improveNearOne(const Evaluation &evaluation, double tolerance, const Execution &execution)
    {
        const std::vector<int> &classOf = m_problem.productClassOf();
        const double weight = m_problem.objective().stepWeight();
        // A power of two, which scales without rounding.
        const double transientSteps =
            std::scalbn(1.0, std::ilogb(std::max(m_certificate.transientShare() / weight, 1.0)));
        const auto scaleOf = [&](std::size_t pair) { return classOf[pair] >= 0 ? 1 / weight : transientSteps; };
        std::vector<double> values = evaluation.gain;
        for (double &value : values)
            value *= transientSteps;
        std::vector<double> oldChanges = changesBeforeFirstImprovement(evaluation.gain);
        for (std::size_t pair = 0; pair < oldChanges.size(); ++pair)
            oldChanges[pair] *= scaleOf(pair);

        Improvement improvement = m_improver.improve({.values = values,
                                                      .tolerance = tolerance / weight,
                                                      .oldChanges = oldChanges,
                                                      .recurrentValues = evaluation.bias,
                                                      .priorityForbids = true},
                                                     execution);
        for (std::size_t pair = 0; pair < classOf.size(); ++pair)
            improvement.leastChanges[pair] /= scaleOf(pair);
        improvement.boundRounding *= weight;
        improvement.largestSaving *= weight;
        m_certificate.add(evaluation.gain, evaluation.bestGain(), improvement.leastChanges, improvement.boundRounding);
        return improvement;
    }
};

constexpr ObjectiveWords DiscountedWords{
    .choice = translatable("Objective", "discounted"),
    .meaning = translatable("Objective", "The mean cost of a step from a start, in which later steps count for less."),
    .cost = translatable("Objective", "Discounted cost"),
    .amount = translatable("Objective", "%1 a step"),
    .aim = translatable("Objective", "discounted cost"),
    .opening = translatable("Objective", "The chains begin by ignoring each other, at a discounted cost of %1."),
    .mismatch = translatable("Objective", "they differ on %1 of steps"),
    .mismatchAgain = translatable("Objective", "on %1"),
    .lawTitle = translatable("Objective", "Occupancy"),
    .law = translatable("Objective", "discounted share of time"),
    .lawCaption = translatable("Objective", "Discounted share of time in each pair (occupancy)"),
    .mass = translatable("Objective", "Discounted share of time"),
    .costsCaption = translatable("Objective", "Discounted cost from each start (V)"),
    .sampleLimit = translatable("Objective", "expected %1"),
    .runningMean = translatable("Objective", "mean cost so far"),
    .visitsCaption = translatable("Objective", "Share of the walk so far; ticks mark its limit."),
    .visits = translatable("Objective", "Share of the walk: %1"),
    .outlook = translatable("Objective", "cost ahead"),
    .outlookMeaning = translatable("Objective", "A pair's cost ahead is all that is counted from there on."),
    .equation = translatable("Objective",
                             "Cost ahead of %1 = (1 − γ) × its cost + γ × the expected cost ahead next = {1 - "
                             "discount} × {cost} + {discount} × {next} = {value}.")};

} // namespace

constexpr ObjectiveDescription DiscountedObjective{
    .name = "discounted",
    .hasStart = true,
    .hasDiscount = true,
    .settles = false,
    .words = DiscountedWords,
    .methodWords = methodWordsFromStart(
        IndependentStartLine, translatable("Method", "Evaluate: find R's cost from each pair, V = (1−γ)c + γRV.")),
    .printed = {"Discounted cost", "Discounted occupancy", "mass"},
    .prepare = makeObjective<Discounted>,
    .evaluate = evaluateFromStart,
    .independentCost = FromStart::independentCost,
    .linearProgramCost = FromStart::linearProgramCost,
    .sample = [](const Problem &problem, const Solution &solution, int length, std::uint64_t seed,
                 const std::stop_token &stop) {
        return sampleRuns(problem, *solution.coupling, solution.start.values(),
                          {.survival = solution.objective.discount}, length, seed, stop);
    }};

} // namespace lockstep
