#include "core/methods/CappedCosts.h"

#include "core/base/Numeric.h"

namespace lockstep {

namespace {

/// With no allowance for rounding, which is that of the forbidden costs.
bool isSharplyProved(const PreparedProblem &problem, const Evaluation &evaluation, const Proof &proof)
{
    return proof.proves(evaluation)
        && !(std::abs(evaluation.bestGain() - proof.lowerBound()) > ProvedGap * problem.spanPaidBy(evaluation));
}

/// An evaluation is linear in the cost, so that of the part above the cap is added. It is exactly 0 wherever no capped
/// pair can be reached, and so the numbers there keep all their digits.
Evaluation underTrueCost(const PreparedProblem &problem, const PreparedProblem &capped, const Candidate &answer,
                         const Execution &execution)
{
    std::vector<double> aboveCap = problem.cost();
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        aboveCap[pair] -= capped.toUserLevel(capped.cost()[pair]);
    const PreparedProblem excessProblem = problem.withCost(aboveCap);
    const Evaluation excess = excessProblem.toUserUnits(
        descriptionOf(problem.objective().kind).evaluate(excessProblem, *answer.coupling, nullptr, execution));

    Evaluation whole = capped.toUserUnits(*answer.evaluation);
    const double cappedCost = whole.bestGain();
    std::ranges::transform(whole.gain, excess.gain, whole.gain.begin(), std::plus());
    std::ranges::transform(whole.bias, excess.bias, whole.bias.begin(), std::plus());
    std::ranges::transform(whole.stepCosts, excess.stepCosts, whole.stepCosts.begin(), std::plus());
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        if (whole.start.empty() && whole.classOf[pair] >= 0 && excess.gain[pair] != 0)
            whole.classGains[whole.classOf[pair]] = whole.gain[pair];
        else if (!whole.start.empty() && whole.start[pair] > 0)
            whole.classGains.front() += whole.start[pair] * excess.gain[pair];
    }
    whole.chooseBestClass();
    if (whole.bestGain() != cappedCost)
        whole.residual += excess.residual;
    return whole;
}

Candidate runToEnd(Algorithm &algorithm, int maxIterations, const Execution &execution)
{
    for (int iteration = 1; !algorithm.status(); ++iteration) {
        algorithm.evaluate(execution);
        algorithm.improve(iteration >= maxIterations, execution);
    }
    return algorithm.answer();
}

} // namespace

void forEachCap(const PreparedProblem &problem, const double &gain,
                const std::function<bool(const PreparedProblem &capped)> &attempt)
{
    // A low cap is worth paying where that is rare. Past this one, even quadruple precision would not prove more.
    constexpr double HighestRatio = 1e18;
    const double greatest = std::ranges::max(problem.cost());
    for (double ratio = ForbiddenRatio; ratio <= HighestRatio;) {
        const double scale = problem.costScaleAt(gain);
        if (!(ratio * scale < greatest))
            return;
        std::vector<double> cost = problem.cost();
        std::ranges::replace_if(cost, [&](double value) { return value > ratio * scale; }, ratio * scale);
        if (attempt(problem.withCost(cost)))
            return;
        // If the gain fell a long way, some of the costs that were left are forbidden too.
        ratio = problem.costScaleAt(gain) < scale / 10 ? ForbiddenRatio : ratio * ForbiddenRatio;
    }
}

std::optional<Candidate> solveWithCappedCosts(const PreparedProblem &problem, MakeAlgorithm make,
                                              const Evaluation &found, Proof &proof, const Execution &execution)
{
    if (problem.isMadeByWithCost() || problem.spanPaidBy(found) == problem.costSpan() || proof.doubtFromDust(found) > 0
        || (isSharplyProved(problem, found, proof) && proof.provesEveryStart(found)))
        return std::nullopt;
    SolverOptions options;
    options.setStepsShown(false);
    std::optional<Candidate> best;
    double gain = found.bestGain();
    forEachCap(problem, gain, [&](const PreparedProblem &capped) {
        const std::unique_ptr<Algorithm> algorithm = make(capped, options, execution);
        const Candidate answer = runToEnd(*algorithm, options.maxIterations, execution);
        proof.raiseBounds(algorithm->objective().proof(), capped.toUserDifference(1));
        const auto evaluation = std::make_shared<Evaluation>(underTrueCost(problem, capped, answer, execution));
        if (proof.proves(*evaluation) || (evaluation->bestGain() < gain && proof.isSound(*evaluation))) {
            best = {answer.coupling, evaluation};
            gain = evaluation->bestGain();
        }
        return proof.proves(best ? *best->evaluation : found);
    });
    return best;
}

} // namespace lockstep
