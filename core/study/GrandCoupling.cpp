#include "core/study/GrandCoupling.h"

#include "core/base/Errors.h"
#include "core/base/Random.h"
#include "core/base/Text.h"
#include "core/chain/ChainStructure.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace lockstep {
namespace {

constexpr double MostOperations = 3e8; // for each direction: a second or so

struct Trial {
    int state = 0;
    std::vector<double> numbers; ///< In the order of time.
};

/// Invariant: `ends` holds where each start is after all the steps so far. Forward, a new step comes after those, and
/// from the past it comes before them. That is the only difference.
Trial runUntilTogether(const Cuts &cuts, bool isFromThePast, Random &random, const Execution &execution)
{
    const double mostSteps = std::clamp(MostOperations / 10 / static_cast<double>(cuts.values.size()), 100.0, 1e6);
    Trial trial;
    std::vector<int> ends(cuts.size());
    std::vector<int> longer(cuts.size());
    std::iota(ends.begin(), ends.end(), 0);
    while (std::ranges::count(ends, ends.front()) < cuts.size()) {
        execution.checkStop();
        if (static_cast<double>(trial.numbers.size()) >= mostSteps)
            throw InputError(concat("On the same random numbers, the starts were still apart after ",
                                    trial.numbers.size(), " steps."));
        const double number = trial.numbers.emplace_back(random.uniform());
        for (int start = 0; start < cuts.size(); ++start)
            longer[start] = isFromThePast ? ends[nextState(cuts, start, number)] : nextState(cuts, ends[start], number);
        std::swap(ends, longer);
    }
    if (isFromThePast)
        std::ranges::reverse(trial.numbers);
    trial.state = ends.front();
    return trial;
}

std::vector<std::vector<int>> pathsOf(const Cuts &cuts, std::span<const double> numbers)
{
    constexpr int MostStarts = 64;
    constexpr std::size_t MostTimes = 300;
    std::vector<std::vector<int>> paths(std::min(cuts.size(), MostStarts));
    const std::size_t stride = 1 + numbers.size() / MostTimes;
    for (int path = 0; path < std::ssize(paths); ++path) {
        int state = path * (cuts.size() - 1) / std::max(static_cast<int>(paths.size()) - 1, 1);
        paths[path].push_back(state);
        for (std::size_t t = 0; t < numbers.size(); ++t) {
            state = nextState(cuts, state, numbers[t]);
            if ((numbers.size() - 1 - t) % stride == 0)
                paths[path].push_back(state);
        }
    }
    return paths;
}

void requireErgodic(const SparseMatrix &moves)
{
    const std::vector<ClosedClass> classes = analyseStructure(moves).closedClasses;
    if (classes.size() > 1)
        throw InputError("The starts can never all come together, since the chain has several closed classes.");
    if (classes.front().period > 1)
        throw InputError(
            concat("The starts can never all come together, since the chain has period ", classes.front().period, "."));
}

} // namespace

GrandCoupling grandCouplingOf(const SparseMatrix &moves, const Cuts &cuts, std::uint64_t seed,
                              const Execution &execution)
{
    constexpr int PilotTrials = 5;
    requireErgodic(moves);
    Random random(seed);
    // The number of trials is fixed beforehand. To stop when time runs out would favour the quick ones.
    double operations = 1;
    for (int pilot = 0; pilot < PilotTrials; ++pilot)
        operations +=
            static_cast<double>(runUntilTogether(cuts, false, random, execution).numbers.size() * cuts.values.size())
            / PilotTrials;
    GrandCoupling grand{{},
                        {},
                        stationaryMasses(moves, execution),
                        100 * static_cast<int>(std::clamp(MostOperations / operations / 100, 1.0, 100.0))};
    // The mean of the distance, by the normal approximation, and three times a bound on its deviation.
    for (const double mass : grand.stationary)
        grand.chanceDistance += std::sqrt(mass * (1 - mass) / (2 * std::numbers::pi * grand.trials));
    grand.chanceDistance += 3 * 0.5 / std::sqrt(grand.trials);
    for (Coalescence *const direction : {&grand.forward, &grand.fromThePast}) {
        direction->law.resize(moves.size());
        for (int k = 0; k < grand.trials; ++k) {
            const Trial trial = runUntilTogether(cuts, direction == &grand.fromThePast, random, execution);
            direction->law[trial.state] += 1.0 / grand.trials;
            if (k == 0) {
                direction->paths = pathsOf(cuts, trial.numbers);
                direction->steps = static_cast<int>(trial.numbers.size());
            }
        }
        for (int state = 0; state < moves.size(); ++state)
            direction->distance += std::abs(direction->law[state] - grand.stationary[state]) / 2;
    }
    return grand;
}

} // namespace lockstep
