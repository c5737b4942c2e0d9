#include "core/study/Variation.h"

#include "core/base/Errors.h"
#include "core/solver/Baselines.h"

namespace lockstep {

std::vector<double> evenlySpaced(double first, double last, int count)
{
    std::vector values(count, last);
    for (int k = 0; k + 1 < count; ++k)
        values[k] = first + (last - first) * k / (count - 1);
    return values;
}

void varyCost(std::span<const double> values, const std::function<VariedProblem(double)> &problemAt,
              const std::function<void(VariedCost)> &receive, const std::stop_token &stop)
{
    std::shared_ptr<const Solution> previous;
    for (const double value : values) {
        auto [problem, options] = problemAt(value);
        options.previous = previous;
        previous = std::make_shared<Solution>(solve(problem, options, {stop}));
        if (previous->status == Status::Cancelled)
            throw Cancelled();
        receive({value, *previous->cost, findBaselines(problem, false, options.objective, stop).independent,
                 previous->status, previous->noticeValues});
    }
}

} // namespace lockstep
