#include "core/start/StartEvaluator.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/start/DiscountNearOne.h"
#include "core/start/PathSums.h"
#include "core/start/Settling.h"
#include "core/transport/LawTransport.h"

namespace lockstep {
namespace {

/// Unlike Law::of(), it keeps the smallest masses, since any may make a total infinite.
Law supportOf(std::span<const double> masses)
{
    Law law;
    for (int state = 0; state < std::ssize(masses); ++state) {
        if (masses[state] > 0) {
            law.places.push_back(state);
            law.masses.push_back(masses[state]);
        }
    }
    return law;
}

std::vector<double> transportOfStarts(const PreparedProblem &problem, std::span<const double> values,
                                      const Execution &execution)
{
    const Law x = supportOf(problem.xStart().masses);
    const Law y = supportOf(problem.yStart().masses);
    CostTable finite;
    CostTable infinite;
    finite.gather(values, problem.ySize(), x.places, y.places);
    infinite.gather(values, problem.ySize(), x.places, y.places);
    bool anyInfinite = false;
    for (int i = 0; i < finite.rows(); ++i) {
        for (int j = 0; j < finite.columns(); ++j) {
            const bool isInfinite = finite(i, j) == Infinity;
            infinite(i, j) = isInfinite ? 1 : 0;
            finite(i, j) = isInfinite ? 0 : finite(i, j);
            anyInfinite |= isInfinite;
        }
    }
    TransportSimplex simplex(finite.rows(), finite.columns(), execution);
    simplex.setMarginals(x.masses, y.masses);
    simplex.setCosts(anyInfinite ? infinite : finite, anyInfinite ? WholeCostTolerance : 0);
    simplex.startGreedily();
    if (anyInfinite) {
        simplex.optimise();
        simplex.forbidSuboptimalArcs(finite);
        simplex.setCosts(finite, 0);
    }
    simplex.optimise();

    // A stationary law is computed, so two that give equal mass to a phase may differ by the linear solver's error.
    constexpr double StationaryError = 1e-12;
    const double rounding = problem.xStart().isStationary || problem.yStart().isStationary ? StationaryError : 0;
    std::vector<double> law(values.size());
    simplex.forEachArc([&](int i, int j, double mass) {
        const bool isRounding = infinite(i, j) > 0 && mass <= rounding && mass < std::min(x.masses[i], y.masses[j]) / 2;
        law[x.places[i] * problem.ySize() + y.places[j]] = isRounding ? 0 : mass;
    });
    return law;
}

/// Symmetry makes many pairs the worst, and rounding must not choose among them, so one that is near enough will do:
/// the last choice, or else the first.
std::vector<double> worstOfStarts(const PreparedProblem &problem, std::span<const double> values,
                                  std::span<const double> lastLaw)
{
    constexpr double Tie = 1e-11; // relative: a hundredth of what a proof leaves open
    std::vector<int> allowed = supportOf(startsAllowed(problem)).places;
    if (lastLaw.size() == values.size())
        std::ranges::stable_partition(allowed, [&](int pair) { return lastLaw[pair] > 0; });
    const double worst = std::ranges::max(valuesAt(values, allowed));
    const double nearEnough = worst == Infinity ? worst : worst - Tie * std::abs(worst);
    std::vector<double> law(values.size());
    law[*std::ranges::find_if(allowed, [&](int pair) { return !(values[pair] < nearEnough); })] = 1;
    return law;
}

PathSums sumsOf(const PreparedProblem &problem, const Coupling &coupling, const Execution &execution)
{
    return {problem.x().transitions, problem.y().transitions, coupling, problem.objective().survival(), execution};
}

std::vector<double> timesStepWeight(const PreparedProblem &problem, std::vector<double> values)
{
    for (double &value : values)
        value *= problem.objective().stepWeight();
    return values;
}

} // namespace

Notices noticesOnStarts(const PreparedProblem &problem)
{
    Notices notices;
    for (const bool isX : {true, false}) {
        const ChainStart &start = isX ? problem.xStart() : problem.yStart();
        const Notice::Subject subject(isX ? Notice::Topic::ChainX : Notice::Topic::ChainY);
        const bool changes = problem.schedules() && !(*problem.schedules())[isX ? 0 : 1].isConstant();
        if (start.wasAssumed)
            notices.push_back({Notice::Kind::StartAssumed,
                               concat("Chain ", isX ? "X" : "Y", changes ? " changes by step" : " is reducible",
                                      " and was given no start, so it starts uniformly."),
                               subject});
        if (start.lateSequences > 0)
            notices.push_back({Notice::Kind::Doubtful,
                               concat("The start of ", isX ? "X" : "Y", " leaves out ",
                                      counted(start.lateSequences, "sequence"), " with no observation at step 0."),
                               subject});
        if (start.couldBeObserved)
            notices.push_back({Notice::Kind::StartNotObserved,
                               concat("Chain ", isX ? "X" : "Y", " does not start as its sequences were seen to."),
                               subject});
    }
    return notices;
}

std::vector<double> productOfStarts(const PreparedProblem &problem)
{
    std::vector<double> law;
    law.reserve(problem.pairCount());
    for (const double x : problem.xStart().masses)
        for (const double y : problem.yStart().masses)
            law.push_back(x * y);
    return law;
}

std::vector<double> startsAllowed(const PreparedProblem &problem)
{
    std::vector<double> isAllowed;
    isAllowed.reserve(problem.pairCount());
    for (const double x : problem.xStart().masses)
        for (const double y : problem.yStart().masses)
            isAllowed.push_back(x > 0 && y > 0 ? 1 : 0);
    return isAllowed;
}

JoinedStart joinStarts(const PreparedProblem &problem, std::span<const double> values, const Execution &execution,
                       std::span<const double> lastLaw)
{
    const StartCoupling joining = problem.objective().startCoupling;
    JoinedStart start{joining == StartCoupling::Optimal     ? transportOfStarts(problem, values, execution)
                          : joining == StartCoupling::Worst ? worstOfStarts(problem, values, lastLaw)
                                                            : productOfStarts(problem)};
    for (std::size_t pair = 0; pair < values.size(); ++pair)
        if (start.law[pair] > 0)
            start.cost += start.law[pair] * values[pair];
    return start;
}

Evaluation evaluationOfValues(const PreparedProblem &problem, std::vector<double> values, const Evaluation *guess,
                              const Execution &execution)
{
    JoinedStart start = joinStarts(problem, values, execution, guess ? guess->start : std::span<const double>());
    Evaluation evaluation;
    evaluation.gain = std::move(values);
    evaluation.classOf.resize(problem.pairCount());
    evaluation.classGains = {start.cost};
    evaluation.start = std::move(start.law);
    return evaluation;
}

Evaluation evaluateFromStart(const PreparedProblem &problem, const Coupling &coupling, const Evaluation *guess,
                             const Execution &execution)
{
    std::vector<double> bias;
    PathTotals totals;
    if (hasDiscountNearOne(problem.objective())) {
        ValuesNearOne values = evaluateNearOne(problem, coupling, execution);
        totals = std::move(values.totals);
        bias = std::move(values.bias);
    } else {
        totals = sumsOf(problem, coupling, execution)
                     .totals(timesStepWeight(problem, problem.cost()), guess ? guess->gain : std::span<const double>());
    }
    Evaluation evaluation = evaluationOfValues(problem, std::move(totals.values), guess, execution);
    evaluation.bias = std::move(bias);
    evaluation.residual = totals.residual;
    return evaluation;
}

void addLawFromStart(const PreparedProblem &problem, const Coupling &coupling, Evaluation &evaluation,
                     const Execution &execution)
{
    if (!(evaluation.bestGain() < Infinity))
        return;
    evaluation.law = hasDiscountNearOne(problem.objective())
        ? occupancyNearOne(problem, coupling, evaluation.start, execution)
        : timesStepWeight(problem, sumsOf(problem, coupling, execution).visits(evaluation.start, evaluation.gain));
    std::ranges::replace_if(evaluation.law, [](double mass) { return !(mass > 0); }, 0.0);
}

} // namespace lockstep
