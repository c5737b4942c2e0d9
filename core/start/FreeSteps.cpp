#include "core/start/FreeSteps.h"

#include "core/base/Numeric.h"
#include "core/start/PairMoves.h"
#include "core/start/PlanFinder.h"
#include "core/start/SparseSums.h"

namespace lockstep {

/// Policy iteration for the longest stay. Take any U that is 0 off the free pairs. If every plan from a free pair
/// lowers U by at least f > 0 in expectation, no stay is longer than (max U)/f.
double mostFreeSteps(const PreparedProblem &problem, const Settling &settling, const Execution &execution)
{
    constexpr int MostRounds = 50;
    constexpr double EnoughFall = 0.5;            // the bound is then within twice the truth
    constexpr double FallRounding = 64 * Epsilon; // of the longest stay: four times what the simplex takes for a tie
    const std::vector<int> free = pairsWhere(problem.pairCount(), [&](int pair) {
        return settling.fates[pair] == Settling::Fate::Unsettled && problem.cost()[pair] == 0;
    });
    if (free.empty())
        return 0;
    std::vector<double> paid(problem.pairCount());
    for (const int pair : free)
        paid[pair] = 1;
    std::vector<double> stays = paid;
    std::vector<double> negated(stays.size());
    std::vector<Plan> rows(stays.size());
    double most = Infinity;
    for (int round = 0; round < MostRounds; ++round) {
        const double longest = largestMagnitude(stays);
        if (longest == Infinity)
            break;
        std::ranges::transform(stays, negated.begin(), std::negate());
        std::vector<Plan> plans = cheapestPlans(problem, free, negated, 0, execution);
        double fall = Infinity;
        for (std::size_t k = 0; k < free.size(); ++k) {
            double own = -FallRounding * longest;
            for (const auto &[target, mass] : plans[k])
                own += mass * (stays[free[k]] - stays[target]);
            fall = std::min(fall, own);
            rows[free[k]] = std::move(plans[k]);
        }
        if (fall > 0)
            most = std::min(most, longest / fall);
        if (fall >= EnoughFall)
            break;
        stays = sparseTotals(matrixOfPlans(rows), paid, 1, stays, execution).values;
    }
    return most;
}

} // namespace lockstep
