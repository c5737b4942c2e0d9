#include "core/iteration/Solution.h"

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
}

} // namespace lockstep
