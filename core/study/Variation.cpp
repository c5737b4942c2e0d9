#include "core/study/Variation.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/problem/Starts.h"
#include "core/solver/Baselines.h"

namespace lockstep {

std::vector<double> evenlySpaced(double first, double last, int count)
{
    std::vector values(count, last);
    for (int k = 0; k + 1 < count; ++k)
        values[k] = first + (last - first) * k / (count - 1);
    return values;
}

void varyCost(std::span<const double> values, const std::function<std::optional<VariedProblem>(double)> &problemAt,
              const std::function<void(VariedCost)> &receive, const std::stop_token &stop)
{
    std::shared_ptr<const Solution> previous;
    for (const double value : values) {
        std::optional<VariedProblem> varied = problemAt(value);
        if (!varied)
            continue;
        auto &[problem, options, rival] = *varied;
        options.previous = previous;
        previous = std::make_shared<Solution>(solve(problem, options, {stop}));
        if (previous->status == Status::Cancelled)
            throw Cancelled();
        const ObjectiveOptions objective = withWorstStartFixed(options.objective, problem, previous->start.values());
        receive({value, *previous->cost, independentUntilSettled(problem, objective, stop), previous->status,
                 previous->noticeValues,
                 rival ? std::optional(evaluate(problem, rival, objective).bestGain()) : std::nullopt});
    }
}

std::string tableOfCosts(std::string_view name, std::span<const VariedCost> costs, char separator)
{
    const std::string_view gap(&separator, 1);
    std::string table = concat(name, gap, "cost", gap, "independent_cost", gap, "status\n");
    for (const VariedCost &point : costs)
        table += concat(formatRounded(point.value, 15), gap, formatExact(point.cost), gap,
                        formatExact(point.independentCost), gap, nameOf(point.status), "\n");
    return table;
}

} // namespace lockstep
