#include "core/study/Convergence.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/ChainStructure.h"
#include "core/chain/Distances.h"
#include "core/model/ChainModel.h"
#include "core/study/WorstDistance.h"
#include "core/transport/LawTransport.h"

#include <cmath>

namespace lockstep {
namespace {

int affordableSteps(double operationsInEach)
{
    return static_cast<int>(std::clamp(1e9 / operationsInEach, 10.0, 100'000.0));
}

void addDistances(Mixing &mixing, const Chain &chain, std::optional<int> steps, const Execution &execution)
{
    const std::vector<ClosedClass> classes = analyseStructure(chain.transitions()).closedClasses;
    if (classes.size() > 1) {
        mixing.notices.push_back(
            {Notice::Kind::SeveralClasses,
             concat("The chain does not mix: it has ", classes.size(), " closed classes, and never gets from ",
                    inQuotes(chain.names()[classes[0].states.front()]), " to ",
                    inQuotes(chain.names()[classes[1].states.front()]), ". So it has no one stationary law.")});
        return;
    }
    WorstDistance distance(chain.transitions(), execution);
    const int period = classes.front().period;
    if (period == 1)
        mixing.mixingTime = distance.mixingTime();
    const double wanted = std::max(period > 1 ? 4.0 * chain.size() : 4 * mixing.mixingTime.value_or(Infinity), 10.0);
    const double affordable =
        affordableSteps(1.0 * chain.size() * static_cast<double>(chain.transitions().values.size()));
    mixing.distance = distance.upTo(steps.value_or(static_cast<int>(std::min(wanted, affordable))));
    if (period > 1)
        mixing.notices.push_back(
            {Notice::Kind::SharedPeriod,
             concat("The chain does not mix: it has period ", period,
                    ", so its state always tells the phase of its start. Any chance of staying would mend that.")});
    else if (!mixing.mixingTime)
        mixing.notices.push_back({Notice::Kind::Unfinished, "The mixing time is over 1e15 steps."});
}

void addCurvatures(Convergence &convergence, const Chain &chain, const Execution &execution)
{
    Mixing &mixing = convergence.mixing;
    const States states = statesOf(chain, {});
    Matrix hops;
    try {
        hops = presetCost(CostPreset::Hops, states, states);
    } catch (const InputError &) {
        mixing.notices.push_back({Notice::Kind::Failed,
                                  "There is no curvature, since no arrows join some of the states, or their distances "
                                  "would not fit in memory."});
        return;
    }
    LawTransport transport(hops.values(), hops.columns(), execution);
    SparseMatrix &curvatures = mixing.edgeCurvatures;
    for (int from = 0; from < chain.size(); ++from, curvatures.endRow()) {
        execution.checkStop();
        for (int to = 0; to < chain.size(); ++to)
            if (hops(from, to) == 1)
                curvatures.append(to,
                                  to < from ? curvatures.at(to, from)
                                            : 1
                                          - transport.solve(Law::ofRow(chain.transitions(), from),
                                                            Law::ofRow(chain.transitions(), to)));
    }
    if (curvatures.values.empty())
        return;
    const double least = *(mixing.curvature = std::ranges::min(curvatures.values));
    if (least <= Mixing::CurvatureRounding)
        return;
    const double diameter = std::ranges::max(hops.values());
    const double contraction = std::min(least, 1.0);
    // Where the bound is exactly ¼ at some t, rounding must not add a step.
    mixing.pathCouplingTime = std::max(std::ceil(std::log(4 * diameter) / -std::log1p(-contraction) - 1e-9), 1.0);
    for (int t = 0; t < std::ssize(mixing.distance); ++t)
        convergence.pathCouplingBound.push_back(diameter * std::pow(1 - contraction, t));
}

} // namespace

Convergence convergenceOf(const Chain &chain, std::optional<int> steps, const Execution &execution)
{
    Convergence convergence;
    addDistances(convergence.mixing, chain, steps, execution);
    addCurvatures(convergence, chain, execution);
    return convergence;
}

/// Invariant: `apart` holds each pair's chance of not having met in t steps, which is 0 on the diagonal.
std::vector<double> couplingBound(const Coupling &coupling, int states, int steps, const Execution &execution)
{
    constexpr double Vanished = 1e-200; // going on would only slow to denormal numbers
    SparseMatrix rows;
    std::vector<double> apart(coupling.pairCount());
    for (int pair = 0; pair < coupling.pairCount(); ++pair, rows.endRow()) {
        execution.checkStop();
        if (pair / states == pair % states)
            continue;
        apart[pair] = 1;
        for (const auto &[next, chance] : coupling.row(pair))
            rows.append(next, chance);
        if (pair % states == 0)
            requireMemory(2.0 * static_cast<double>(rows.bytes()), "The coupling's bound");
    }
    steps = std::min(steps, affordableSteps(static_cast<double>(rows.values.size()) + 1));
    std::vector<double> bound{std::ranges::max(apart)};
    while (std::ssize(bound) <= steps && bound.back() > Vanished) {
        execution.checkStop();
        std::vector<double> earlier(apart.size());
        for (int pair = 0; pair < rows.size(); ++pair)
            rows.forEachIn(pair, [&](int next, double chance) { earlier[pair] += chance * apart[next]; });
        apart = std::move(earlier);
        bound.push_back(std::min(std::ranges::max(apart), 1.0));
    }
    return bound;
}

} // namespace lockstep
