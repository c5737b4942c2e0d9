#include "core/problem/Posing.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Starts.h"

#include <algorithm>

namespace lockstep {

namespace {

/// I + G/jumpRate, as a chain that moves in steps. The rate is at least its own, so every state keeps a loop.
Chain withJumpRate(const Chain &chain, double jumpRate)
{
    const double share = chain.timing().jumpRate / jumpRate;
    SparseMatrix moves = chain.transitions();
    for (int state = 0; state < moves.size(); ++state)
        for (std::size_t k = moves.starts[state]; k < moves.starts[state + 1]; ++k)
            moves.values[k] = share * moves.values[k] + (moves.columns[k] == state ? 1 - share : 0);
    return Chain(std::move(moves), chain.names());
}

void requireSuitsContinuousTime(const Chain &x, const Chain &y, const ObjectiveDescription &objective)
{
    if (x.timing().isContinuous() != y.timing().isContinuous())
        throw InputError(concat("Chain ", x.timing().isContinuous() ? "X" : "Y",
                                " is in continuous time, and the other moves in steps. Give its rates a time step."));
    if (x.timing().isContinuous() && (objective.hasDiscount || objective.hasHorizon))
        throw InputError(concat("The ", objective.name,
                                " cost counts steps, so the rates need a time step. In continuous time there are the "
                                "long run, the total and ever paying."));
    for (const Chain *chain : {&x, &y})
        for (int state = 0; chain->timing().isContinuous() && state < chain->size(); ++state)
            if (chain->transitions().at(state, state) < 0.5 - SumTolerance)
                throw InputError(concat("In continuous time, state ", inQuotes(chain->names()[state]),
                                        " must stay with a chance of at least ½ at each tick."));
}

} // namespace

void requireOneMatrix(const Timing &timing)
{
    if (timing.isContinuous() || timing.changesByStep())
        throw InputError("Mixing and meeting are counted in steps of one matrix, so rates need a time step, and paths "
                         "must be pooled.");
}

int spanOf(const Timing &x, const Timing &y)
{
    // A chain that changes by step ends with its data. A pooled one can go on.
    if (x.changesByStep() != y.changesByStep())
        return (x.changesByStep() ? x : y).span();
    return x.span() > 0 && y.span() > 0 ? std::min(x.span(), y.span()) : std::max(x.span(), y.span());
}

int horizonFor(const Timing &x, const Timing &y, const ObjectiveOptions &objective)
{
    const int span = spanOf(x, y);
    return objective.horizon > 0 ? objective.horizon : span > 0 ? span : UsualHorizon;
}

void requireTimingSuits(const Chain &x, const Chain &y, const ObjectiveOptions &objective)
{
    const ObjectiveDescription &description = descriptionOf(objective.kind);
    requireSuitsContinuousTime(x, y, description);
    const int horizon = horizonFor(x, y, objective);
    for (const auto &[chain, name] : {std::pair{&x, "X"}, {&y, "Y"}}) {
        const Timing &timing = chain->timing();
        if (timing.changesByStep() && !description.hasHorizon)
            throw InputError(
                concat("Chain ", name, " has its own moves at each of ", timing.steps,
                       " steps, and none after them, so its cost can be counted only over a fixed horizon."));
        if (timing.changesByStep() && horizon > timing.steps)
            throw InputError(concat("The horizon is ", horizon, " steps, but the data of chain ", name, " cover only ",
                                    timing.steps, "."));
    }
    if (description.hasHorizon && horizon > LongestHorizon)
        throw InputError(
            concat("The data cover ", horizon, " steps, and the horizon can be at most ", LongestHorizon, "."));
}

/// At a common rate Λ of at least the sum of the two fastest, every Markovian coupling in continuous time is one of
/// I + G/Λ with I + H/Λ, and the reverse. A step then lasts 1/Λ on average.
std::optional<Problem> posedFor(const Problem &problem, const ObjectiveOptions &objective)
{
    const ObjectiveDescription &description = descriptionOf(objective.kind);
    requireTimingSuits(problem.x(), problem.y(), objective);
    requireCostSuits(problem, objective.kind);
    if (description.paysOnce && problem.isHidden())
        throw InputError(
            "Hidden models pay by chance at each pair, so the chance of ever paying is not offered for them.");
    const double jumpRate = std::max(problem.x().timing().jumpRate, problem.y().timing().jumpRate);
    if (jumpRate == 0 && !description.paysOnce)
        return std::nullopt;
    Matrix cost = problem.cost();
    for (double &value : cost.values())
        value = description.paysOnce ? (value > 0 ? 1 : 0) : description.settles ? value / jumpRate : value;
    if (jumpRate > 0)
        return Problem(withJumpRate(problem.x(), jumpRate), withJumpRate(problem.y(), jumpRate), std::move(cost));
    return cost == problem.cost() ? std::nullopt : std::optional(Problem(problem.x(), problem.y(), std::move(cost)));
}

Problem posed(Problem problem, const ObjectiveOptions &objective)
{
    std::optional<Problem> other = posedFor(problem, objective);
    return other ? std::move(*other) : std::move(problem);
}

} // namespace lockstep
