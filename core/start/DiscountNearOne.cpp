#include "core/start/DiscountNearOne.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/coupling/SparseCoupling.h"
#include "core/evaluate/ImplicitEvaluator.h"
#include "core/evaluate/IndependentEvaluator.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/problem/ObjectiveTable.h"
#include "core/start/PatchedProduct.h"
#include "core/start/PathSums.h"

namespace lockstep {

namespace {

/// It only centres the equations, so an inaccurate one costs time or digits, and never makes them false.
Evaluation longRunOf(const PreparedProblem &problem, const Coupling &coupling, bool withLaw, const Execution &execution)
{
    if (const auto *const rows = dynamic_cast<const SparseCoupling *>(&coupling))
        return evaluateSparse(rows->matrix(), problem.cost(), {withLaw}, execution);
    if (dynamic_cast<const PatchedProduct *>(&coupling)) // with a discount it has no patches
        return evaluateIndependent(problem, execution);
    Evaluation guess;
    guess.law = problem.productLaw();
    return evaluateImplicit(problem, dynamic_cast<const PairOperator &>(coupling), guess, false, execution).evaluation;
}

double longestWayToClosedClass(const SweptChain &chain, double discount, const Execution &execution)
{
    const auto isTransient =
        transformed(chain.structure.closedClassOf, [](int index) { return index < 0 ? 1.0 : 0.0; });
    return largestMagnitude(sparseTotals(chain.transitions, isTransient, discount, {}, execution).values);
}

} // namespace

bool hasDiscountNearOne(const ObjectiveOptions &objective)
{
    return descriptionOf(objective.kind).hasDiscount && 1 - objective.discount < 0.99e-5;
}

/// A pair is transient only while one of its states is, and a coupling does not change how long either chain takes.
double mostTransientSteps(const PreparedProblem &problem, const Execution &execution)
{
    const double discount = problem.objective().discount;
    return std::min(longestWayToClosedClass(problem.x(), discount, execution)
                        + longestWayToClosedClass(problem.y(), discount, execution),
                    1 / (1 - discount));
}

ValuesNearOne evaluateNearOne(const PreparedProblem &problem, const Coupling &coupling, const Execution &execution)
{
    const double discount = problem.objective().discount;
    const std::vector<int> &classOf = problem.productClassOf();
    const Evaluation longRun = longRunOf(problem, coupling, false, execution);
    std::vector<double> levels = problem.leastInEachClass(longRun.gain);
    std::ranges::replace_if(levels, [](double level) { return !std::isfinite(level); }, 0.0);

    PathSums sums(problem.x().transitions, problem.y().transitions, coupling, discount, execution);
    std::vector<double> paid(classOf.size());
    for (std::size_t pair = 0; pair < paid.size(); ++pair)
        paid[pair] = classOf[pair] < 0 ? 0 : problem.cost()[pair] - levels[classOf[pair]];
    PathTotals bias = sums.totals(paid);
    PathTotals values{std::vector<double>(paid.size()), (1 - discount) * bias.residual};
    for (std::size_t pair = 0; pair < paid.size(); ++pair) {
        if (classOf[pair] < 0)
            bias.values[pair] = 0;
        else
            values.values[pair] = levels[classOf[pair]] + (1 - discount) * bias.values[pair];
    }

    if (problem.hasTransientPairs()) {
        const std::vector<double> ahead = sums.expected(values.values);
        for (std::size_t pair = 0; pair < paid.size(); ++pair)
            paid[pair] = classOf[pair] < 0 ? (1 - discount) * problem.cost()[pair] + discount * ahead[pair] : 0;
        const PathTotals transient = sums.totals(paid);
        std::ranges::transform(values.values, transient.values, values.values.begin(), std::plus());
        values.residual += (1 - discount) * mostTransientSteps(problem, execution) * transient.residual;
    }
    return {std::move(values), std::move(bias.values)};
}

/// Any stationary law λ of R is its own occupancy, so only that of start − λ is solved for. With one closed class that
/// is small, and iteration finds it. With more it is not, and large classes fall back on elimination.
std::vector<double> occupancyNearOne(const PreparedProblem &problem, const Coupling &coupling,
                                     std::span<const double> start, const Execution &execution)
{
    const double discount = problem.objective().discount;
    const Evaluation longRun = longRunOf(problem, coupling, true, execution);
    std::vector<double> occupancy(start.size());
    if (longRun.classGains.size() == 1 && std::isfinite(sum(longRun.law)))
        occupancy = longRun.law;
    std::vector<double> offStationary(start.size());
    std::ranges::transform(start, occupancy, offStationary.begin(), std::minus());
    const std::vector<double> visits =
        PathSums(problem.x().transitions, problem.y().transitions, coupling, discount, execution)
            .visits(offStationary, longRun.gain);
    for (std::size_t pair = 0; pair < visits.size(); ++pair)
        occupancy[pair] += (1 - discount) * visits[pair];
    return occupancy;
}

} // namespace lockstep
