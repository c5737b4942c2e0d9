#include "tests/support/Starts.h"

#include "core/base/Numeric.h"
#include "core/chain/Costs.h"

#include <array>

namespace lockstep::test {

StartCase startCaseOfKind(Kind kind, int seed, int largestSize)
{
    Problem problem = problemOfKind(kind, seed, largestSize);
    Random random(seed);
    ObjectiveOptions objective{seed % 2 == 0 ? Objective::Discounted : Objective::Total,
                               std::array{0.0, 0.3, 0.9, 0.99, 0.9999}[random.below(5)]};
    if (objective.kind == Objective::Total) {
        const bool isTwin = random.below(2) == 0;
        const Chain y = isTwin ? problem.x() : problem.y();
        const double free = std::array{0.0, 0.3, 0.6, 0.8}[random.below(4)];
        Matrix cost(problem.x().size(), y.size());
        for (int i = 0; i < cost.rows(); ++i)
            for (int j = 0; j < cost.columns(); ++j)
                cost(i, j) = (isTwin && i == j) || random.uniform() < free ? 0 : 1 + random.below(3);
        problem = Problem(problem.x(), y, cost);
    }
    for (const auto &[start, chain] : {std::pair{&objective.x, &problem.x()}, {&objective.y, &problem.y()}})
        if (const int choice = random.below(4); choice > 0)
            *start = choice == 1 ? StartLaw{StartLaw::Kind::Uniform}
                                 : StartLaw::at(chain->names()[random.below(chain->size())]);
    objective.startCoupling = random.below(3) == 0 ? StartCoupling::Independent : StartCoupling::Optimal;
    if (seed % 4 == 3) { // a random start is mostly settled or endless, so these take the costliest finite one
        Matrix costs = solve(problem, {.threads = 1, .objective = objective}).startCost;
        std::ranges::replace(costs.values(), Infinity, 0.0);
        const int pair = indexOfLargest(costs.values());
        objective.x = StartLaw::at(problem.x().names()[pair / costs.columns()]);
        objective.y = StartLaw::at(problem.y().names()[pair % costs.columns()]);
    }
    return {problem, {.threads = 1, .objective = objective}};
}

double startCostError(const Problem &problem, const Solution &solution)
{
    const std::span<const double> values = solution.startCost.values();
    double largest = 0;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        if (values[pair] == Infinity)
            continue;
        double paid = solution.objective.stepWeight() * problem.cost().values()[pair];
        for (const auto &[target, probability] : solution.coupling->row(pair))
            paid += solution.objective.survival() * probability * values[target];
        largest = std::max(largest, std::abs(paid - values[pair]) / std::max(1.0, std::abs(values[pair])));
    }
    return largest;
}

ObjectiveOptions totalFrom(const std::string &x, const std::string &y)
{
    return {.kind = Objective::Total, .x = StartLaw::at(x), .y = StartLaw::at(y)};
}

} // namespace lockstep::test
