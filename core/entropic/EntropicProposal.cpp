#include "core/entropic/EntropicProposal.h"

#include "core/entropic/EntropicRows.h"
#include "core/transport/LogSinkhorn.h"

namespace lockstep {
namespace {

/// A few forbidden pairs do no harm, but if most of the kernel vanishes, Sinkhorn crawls.
bool isTooSharpToShare(const Matrix &cost, double xi)
{
    constexpr double SharpestLogarithm = 200;
    const double least = std::ranges::min(cost.values());
    return 4
        * std::ranges::count_if(cost.values(), [&](double value) { return xi * (value - least) > SharpestLogarithm; })
        > std::ssize(cost.values());
}

} // namespace

bool isDenseEnoughToShareAKernel(double moveCount, double pairCount)
{
    constexpr double LeastDensity = 0.03; // a dense product does about thirty entries in the time of one sparse entry
    constexpr double FewestPairs = 25;    // fewer would leave most of a batch's lanes idle
    return moveCount >= LeastDensity * pairCount * pairCount && pairCount > FewestPairs;
}

EntropicProposal EntropicProposal::solve(const PreparedProblem &problem, const Matrix &cost, double userXi,
                                         const SinkhornLimits &limits, const EntropicProposal &guess,
                                         const Execution &execution)
{
    const double xi = std::min(problem.toUserDifference(userXi), 1e300);
    if (isDenseEnoughToShareAKernel(problem.moveCount(), problem.pairCount()) && !isTooSharpToShare(cost, xi)) {
        if (const auto factored = FactoredCoupling::solve(problem, cost, xi, limits, guess.factored.get(), execution))
            return {.factored = factored, .metTolerance = factored->metTolerance()};
    }
    const EntropicRows rows = solveEntropicRows(problem, cost, xi, limits, execution);
    return {.sparse = rows.coupling, .metTolerance = rows.metTolerance};
}

std::shared_ptr<const Coupling> EntropicProposal::coupling() const
{
    if (factored)
        return factored;
    return sparse;
}

std::shared_ptr<const SparseCoupling> writtenOut(const PreparedProblem &problem, const FactoredCoupling &coupling,
                                                 const Execution &execution)
{

    const int n = problem.ySize();
    const Matrix p = problem.x().transitions.toDense();
    const Matrix q = problem.y().transitions.toDense();
    SparseMatrix rows;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        execution.checkStop();
        for (const auto &[target, probability] : coupling.row(pair))
            if (probability > PlanDust * std::min(p(pair / n, target / n), q(pair % n, target % n)))
                rows.append(target, probability);
        rows.endRow();
    }
    return std::make_shared<SparseCoupling>(std::move(rows));
}

RowChanges pairsWithAChoice(const PreparedProblem &problem)
{
    RowChanges changes;
    for (int x = 0; x < problem.xSize(); ++x)
        for (int y = 0; y < problem.ySize(); ++y)
            changes.count += changes.changed.emplace_back(problem.x().transitions.lengthOf(x) > 1
                                                          && problem.y().transitions.lengthOf(y) > 1);
    return changes;
}

} // namespace lockstep
