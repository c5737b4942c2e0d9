#include "core/problem/Starts.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/problem/ObjectiveTable.h"

namespace lockstep {

void requireStartOf(const Chain &chain, const StartLaw &start, std::string_view chainName)
{
    if (start.kind == StartLaw::Kind::Stationary) {
        if (chain.timing().changesByStep())
            throw InputError(concat("Chain ", chainName, " changes by step, so it has no stationary law to start in."));
        if (const auto classes = analyseStructure(chain.transitions()).closedClasses.size(); classes > 1)
            throw InputError(concat("Chain ", chainName, " has ", classes,
                                    " closed classes, so there is no one stationary law for it to start in. Choose a "
                                    "state, or a uniform start."));
    } else if (start.kind == StartLaw::Kind::Observed) {
        if (observedStartOf(chain.timing()).empty())
            throw InputError(concat("Chain ", chainName,
                                    " has no observed start, since it has no sequences with a first observation. "
                                    "Choose a state, or a law."));
    } else if (start.kind == StartLaw::Kind::Given) {
        if (start.states.empty() && std::ssize(start.masses) != chain.size())
            throw InputError(concat("The start of ", chainName, " has ",
                                    counted(std::ssize(start.masses), "mass", "masses"), ", but the chain has ",
                                    counted(chain.size(), "state"), "."));
        const std::vector<int> places = placesAmong(start.states, chain.names());
        if (const auto absent = std::ranges::find(places, -1); absent != places.end())
            throw InputError(concat("Chain ", chainName, " has no state ",
                                    inQuotes(start.states[absent - places.begin()]), " to start in. Its states are ",
                                    someOf(chain.names()), "."));
    }
}

std::vector<double> massesAmong(const StartLaw &given, std::span<const std::string> names)
{
    std::vector<double> masses = given.states.empty() ? given.masses : std::vector<double>(names.size());
    const std::vector<int> places = placesAmong(given.states, names);
    for (std::size_t k = 0; k < places.size(); ++k)
        masses[places[k]] += given.masses[k];
    return masses;
}

std::vector<double> observedStartOf(const Timing &timing)
{
    std::vector<double> masses = timing.starts;
    if (timing.changesByStep() && !timing.paths.empty() && !masses.empty()) {
        std::ranges::fill(masses, 0.0);
        for (const ObservedPath &path : timing.paths)
            if (path.states.front() >= 0)
                masses[path.states.front()] += path.weight;
    }
    if (!(sum(masses) > 0))
        return {};
    normalise(masses);
    return masses;
}

bool startsAsObserved(const Timing &timing, const StartLaw &start, Objective objective)
{
    return start.kind == StartLaw::Kind::Observed
        || (start.kind == StartLaw::Kind::Usual && descriptionOf(objective).hasHorizon && timing.span() > 0
            && !observedStartOf(timing).empty());
}

ChainStart startOf(const Chain &chain, const SweptChain &analysed, const StartLaw &start, Objective objective)
{
    using enum StartLaw::Kind;
    if (startsAsObserved(chain.timing(), start, objective))
        return {.masses = observedStartOf(chain.timing()),
                .lateSequences = chain.timing().changesByStep()
                    ? std::ranges::count_if(chain.timing().paths,
                                            [](const ObservedPath &path) { return path.states.front() < 0; })
                    : 0};
    const bool couldBeObserved = start.kind == Usual && chain.timing().sequences > 1;
    if (start.kind == Given) {
        std::vector<double> masses = massesAmong(start, chain.names());
        normalise(masses);
        return {std::move(masses)};
    }
    const bool isIrreducible = std::ssize(analysed.structure.closedClasses.front().states) == chain.size();
    // A chain that changes by step has no stationary law of its own.
    if (start.kind == Stationary || (start.kind == Usual && isIrreducible && !chain.timing().changesByStep()))
        return {.masses = analysed.stationary, .isStationary = true, .couldBeObserved = couldBeObserved};
    return {.masses = std::vector(chain.size(), 1.0 / chain.size()),
            .wasAssumed = start.kind == Usual,
            .couldBeObserved = couldBeObserved};
}

void requireCostSuits(const Problem &problem, Objective objective)
{
    if (!descriptionOf(objective).settles)
        return;
    const Matrix &cost = problem.symbolCost();
    const auto least = std::ranges::min_element(cost.values());
    if (const auto place = least - cost.values().begin(); *least < 0)
        throw InputError(concat(
            "The cost of the pair (", inQuotes(problem.xSymbols()[place / cost.columns()]), ", ",
            inQuotes(problem.ySymbols()[place % cost.columns()]), ") is negative: ", *least,
            ". A total, or the chance of ever paying, needs costs of 0 or more; the discounted cost takes any."));
}

bool isFromWorstPair(const ObjectiveOptions &objective)
{
    return objective.startCoupling == StartCoupling::Worst && objective.x.kind == StartLaw::Kind::Uniform
        && objective.y.kind == StartLaw::Kind::Uniform;
}

ObjectiveOptions withWorstStartFixed(ObjectiveOptions objective, const Problem &problem, std::span<const double> start)
{
    if (objective.isFromStart() && objective.startCoupling == StartCoupling::Worst && !start.empty()) {
        const int pair = indexOfLargest(start);
        objective.x = StartLaw::at(problem.x().names()[pair / problem.y().size()]);
        objective.y = StartLaw::at(problem.y().names()[pair % problem.y().size()]);
    }
    return objective;
}

} // namespace lockstep
