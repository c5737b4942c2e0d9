// The discounted cost from a start: (1 − γ) times the expected sum of γᵗ·c.
//
// Each evaluation is one non-singular linear solve. With γ very near 1, it goes by the bias of LongHorizon.h.
#include "core/coupling/Runs.h"
#include "core/objective/FromStart.h"
#include "core/objective/Objectives.h"
#include "core/start/LongHorizon.h"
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
        return hasLongHorizon(m_problem.objective())
            ? improveOverLongHorizon(evaluation, tolerance, execution)
            : improveWith(evaluation.gain, evaluation.bestGain(), tolerance, execution);
    }

    /// The tolerance and the result are in the units of V, as for any other horizon. Each pair goes by values that are
    /// scaled by the steps for which its equation can count, so that one tolerance suits them all.
    Improvement improveOverLongHorizon(const Evaluation &evaluation, double tolerance, const Execution &execution)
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
