#include "core/iteration/Solution.h"
#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Posing.h"

namespace lockstep {

std::string_view nameOf(Status status)
{
    switch (status) {
    case Status::Optimal:
        return "optimal";
    case Status::Converged:
        return "converged";
    case Status::Stalled:
        return "stalled";
    case Status::IterationLimit:
        return "iteration-limit";
    case Status::Cancelled:
        return "cancelled";
    }
    return {};
}

void Solution::take(Evaluation evaluation, int xSize, int ySize)
{
    const auto shaped = [&](std::vector<double> values) {
        return values.empty() ? Matrix() : Matrix(xSize, ySize, std::move(values));
    };
    cost = evaluation.bestGain();
    (objective.isFromStart() ? occupancy : stationary) = shaped(evaluation.stationary());
    (objective.isFromStart() ? startCost : startGain) = shaped(std::move(evaluation.gain));
    bias = shaped(std::move(evaluation.bias));
    start = shaped(std::move(evaluation.start));
    stepCosts = std::move(evaluation.stepCosts);
    stepLaws = std::move(evaluation.stepLaws);
    if (stepLaws && largestMagnitude(startCost.values()) == Infinity)
        startCost = {};
}

std::vector<double> Solution::sharesOfTime() const
{
    const std::span<const double> masses = sum(law().values()) > 0 ? law().values() : start.values();
    std::vector shares(masses.begin(), masses.end());
    if (descriptionOf(objective.kind).settles)
        normalise(shares);
    return shares;
}

PairedSample samplePairs(const Problem &problem, const Solution &solution, int length, std::uint64_t seed,
                         const std::stop_token &stop)
{
    if (!solution.coupling)
        throw InputError("The solution has no coupling to sample from.");
    const std::optional<Problem> asked = posedFor(problem, solution.objective);
    return descriptionOf(solution.objective.kind).sample(asked ? *asked : problem, solution, length, seed, stop);
}

} // namespace lockstep
