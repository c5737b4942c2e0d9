#include "core/start/PlanFinder.h"

#include "core/coupling/SparseCoupling.h"
#include "core/transport/TransportSimplex.h"

namespace lockstep {

std::vector<Plan> cheapestPlans(const PreparedProblem &problem, std::span<const int> pairs,
                                std::span<const double> values, double tolerance, const Execution &execution)
{
    const SparseMatrix &p = problem.x().transitions;
    const SparseMatrix &q = problem.y().transitions;
    const int n = problem.ySize();
    const int sources = p.longestRow();
    const int sinks = q.longestRow();
    const auto count = static_cast<int>(pairs.size());
    const double operations = count * (10 * problem.moveCount() / problem.pairCount() + 100);
    std::vector<Plan> plans(count);
    execution.forEachRange(count, grainFor(count, operations), [&](int begin, int end, int) {
        TransportSimplex simplex(sources, sinks, execution);
        CostTable costs;
        for (int k = begin; k < end; ++k) {
            execution.checkStop();
            const auto xs = p.columnsOf(pairs[k] / n);
            const auto ys = q.columnsOf(pairs[k] % n);
            costs.gather(values, n, xs, ys);
            simplex.setMarginals(p.valuesOf(pairs[k] / n), q.valuesOf(pairs[k] % n));
            simplex.setCosts(costs, tolerance);
            // Whether a total is finite can turn on where a probability goes that no sum with the others shows.
            if (std::min(std::ranges::min(p.valuesOf(pairs[k] / n)), std::ranges::min(q.valuesOf(pairs[k] % n)))
                < DustLevel)
                simplex.startFromLightest();
            else
                simplex.startGreedily();
            simplex.optimise();
            plans[k].reserve(xs.size() + ys.size() - 1);
            simplex.forEachArc([&](int i, int j, double mass) { plans[k].push_back({xs[i] * n + ys[j], mass}); });
        }
    });
    return plans;
}

SparseMatrix matrixOfPlans(std::span<const Plan> plans)
{
    SparseMatrix matrix;
    for (const Plan &plan : plans)
        appendRow(matrix, plan);
    return matrix;
}

} // namespace lockstep
