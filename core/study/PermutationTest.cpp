#include "core/study/PermutationTest.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/chain/ChainStructure.h"
#include "core/evaluate/PreparedProblem.h"
#include "core/iteration/Proof.h"
#include "core/problem/Starts.h"
#include "core/solver/Solver.h"

namespace lockstep {
namespace {

/// A shuffled chain may have other states than `original`, and has other names and closed classes.
StartLaw startInShuffle(StartLaw start, Objective objective, const ChainDraft &original, const Chain &shuffled,
                        std::span<const int> places)
{
    using enum StartLaw::Kind;
    if (startsAsObserved(original.timing(), start, objective)) {
        if (!observedStartOf(shuffled.timing()).empty())
            return {Observed};
        start = {.kind = Given, .masses = observedStartOf(original.timing())};
    }
    if (start.kind == Usual
        || (start.kind == Stationary && analyseStructure(shuffled.transitions()).closedClasses.size() == 1))
        return start;
    const std::vector<double> own =
        start.kind == Given ? massesAmong(start, original.names()) : std::vector(original.size(), 1.0);
    auto masses = transformed(places, [&](int place) { return place < original.size() ? own[place] : 0; });
    if (sum(masses) == 0) // its sequences visit only the other chain's states
        std::ranges::fill(masses, 1.0);
    normalise(masses);
    return {.kind = Given, .masses = std::move(masses)};
}

/// The least cost that ties with the observed one, and so counts for chance. A shuffle's cost is never under its own
/// optimum, so only the observed one's gap matters. Forbidden costs, which nobody pays, have no say.
double leastTiedCost(const Project &project, const Solution &observed)
{
    const double cost = *observed.cost;
    if (cost == Infinity)
        return cost;
    const PreparedProblem problem(project.toProblem(), {}, project.solver.objective);
    const double rounding = problem.toUserDifference(ProvedGap * problem.costScaleAt(problem.toWorkingLevel(cost)))
        + 8 * Epsilon * std::abs(cost);
    return (observed.status == Status::Optimal ? *observed.lowerBound : cost) - rounding;
}

void noteTraps(Chance &chance)
{
    const int leftOut = static_cast<int>(chance.nullCosts.size()) - chance.countedShuffles();
    if (leftOut == 0)
        return;
    const bool areTooFew = 1 / (1.0 + chance.countedShuffles()) > Chance::Level;
    chance.notices.insert(chance.notices.begin(),
                          {areTooFew ? Notice::Kind::Doubtful : Notice::Kind::Estimated,
                           concat("The verdict leaves out ", counted(leftOut, "shuffle"),
                                  " in which a rare state had only its loop, since the data have no such state.",
                                  areTooFew ? " Too few are left to show a difference. Use more, or smoothing." : "")});
}

struct Outcome {
    double cost = 0;
    bool isTrapped = false;
};

/// As many shuffles run at once as there are cores and memory for.
int shufflesAtOnce(const Project &project, int cores)
{
    constexpr double Growth = 4; // a shuffle has the arrows of both chains, which can double each
    const double need =
        Growth * estimateMemory(project.chain(Side::X).toChain(), project.chain(Side::Y).toChain(), project.solver);
    const double room = project.solver.memoryLimit > 0 ? project.solver.memoryLimit : availableMemory();
    return static_cast<int>(std::clamp<double>(room / need, 1, cores));
}

} // namespace

Chance testChance(const Project &project, const ShufflePool &pool, const Solution &observed,
                  const ChanceSettings &settings, const std::stop_token &stop,
                  const std::function<void(const Chance &)> &onShuffle)
{
    const int cores = threadsFor(project.solver.threads);
    const int solvesAtOnce = shufflesAtOnce(project, cores);
    const double leastTied = leastTiedCost(project, observed);
    Chance chance{.observed = *observed.cost,
                  .notices = pool.notices(),
                  .shuffled = pool.unit(),
                  .dataHaveTrap = pool.dataHaveTrap()};
    std::vector<std::optional<Outcome>> outcomes(settings.repeats);
    int unproved = 0;
    std::mutex recording;

    const auto solveShuffle = [&](int index, int) {
        if (stop.stop_requested())
            return;
        Random random(static_cast<std::uint64_t>(settings.seed) * ChanceSettings::MaxRepeats + index);
        const Shuffle shuffle = pool.shuffle(random);
        SolverOptions options = project.solver;
        options.objective.horizon = observed.objective.horizon;
        options.threads = cores / solvesAtOnce;
        options.memoryLimit /= solvesAtOnce;
        options.setStepsShown(false);
        if (ObjectiveOptions &objective = options.objective; objective.isFromStart()) {
            objective.x = startInShuffle(objective.x, objective.kind, project.chain(Side::X), shuffle.problem.x(),
                                         shuffle.places[0]);
            objective.y = startInShuffle(objective.y, objective.kind, project.chain(Side::Y), shuffle.problem.y(),
                                         shuffle.places[1]);
        }
        const Solution solution = solve(shuffle.problem, options, {stop});
        if (solution.status == Status::Cancelled)
            return;

        const std::scoped_lock lock(recording);
        outcomes[index] = {*solution.cost, shuffle.hasNewTrap};
        unproved += solution.status == Status::Optimal || solution.status == Status::Converged ? 0 : 1;
        // Only in order, so that a stop does not favour the shuffles that solve quickly.
        while (chance.nullCosts.size() < outcomes.size()) {
            const std::optional<Outcome> next = outcomes[chance.nullCosts.size()];
            if (!next)
                break;
            const int isAsCostly = next->cost >= leastTied ? 1 : 0;
            chance.nullCosts.push_back(next->cost);
            if (!next->isTrapped)
                chance.untrappedCosts.push_back(next->cost);
            chance.asCostly += isAsCostly;
            chance.trapped += next->isTrapped ? 1 : 0;
            chance.trappedAsCostly += next->isTrapped ? isAsCostly : 0;
            if (onShuffle)
                onShuffle(chance);
        }
    };
    ThreadPool(solvesAtOnce).run(settings.repeats, solveShuffle);

    noteTraps(chance);
    if (unproved > 0)
        chance.notices.push_back({Notice::Kind::Stalled,
                                  concat(counted(unproved, "shuffle"),
                                         " ended without a proof, which can only make the p-value too large.")});
    if (std::ssize(chance.nullCosts) < settings.repeats)
        chance.notices.push_back(
            {Notice::Kind::Unfinished,
             concat("Stopped after ", chance.nullCosts.size(), " of ", settings.repeats, " shuffles.")});
    chance.notices.push_back(
        {Notice::Kind::Estimated, // true of every test, and so no warning about this one
         chance.shuffled == Chance::Unit::Sequences
             ? "Whole sequences were shuffled between X and Y, which assumes only that they are exchangeable."
             : concat("Single moves were shuffled between X and Y, since a side has fewer than ",
                      SequenceCounts::EnoughToShuffle,
                      " known sequences. That assumes that each move depends only on the state that it leaves.")});
    return chance;
}

} // namespace lockstep
