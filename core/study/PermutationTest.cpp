#include "core/study/Dealing.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/chain/ChainStructure.h"
#include "core/problem/Starts.h"
#include "core/solver/Solver.h"

namespace lockstep {
namespace {

/// A deal's chain begins with the states of `original`, but may have more, and has other names and closed classes.
StartLaw startInDeal(const StartLaw &start, const ChainDraft &original, const Chain &dealt)
{
    using enum StartLaw::Kind;
    if (start.kind == Usual
        || (start.kind == Stationary && analyseStructure(dealt.transitions()).closedClasses.size() == 1))
        return start;
    std::vector<double> masses = start.kind == Given ? massesAmong(start, original.names())
                                                     : std::vector(original.size(), 1.0 / original.size());
    masses.resize(dealt.size());
    return {.kind = Given, .masses = std::move(masses)};
}

bool hasNewTrap(const ChainDraft &original, const Chain &dealt)
{
    for (int state = 0; state < dealt.size(); ++state) {
        const auto targets = dealt.transitions().columnsOf(state);
        if (targets.size() == 1 && targets[0] == state
            && (state >= original.size() || original.probability(state, state) < 1))
            return true;
    }
    return false;
}

struct Outcome {
    double cost = 0;
    bool isTrapped = false;
};

/// As many deals run at once as there are cores and memory for.
int dealsAtOnce(const Project &project, int cores)
{
    constexpr double Growth = 4; // a deal has the arrows of both chains, which can double each
    const double need =
        Growth * estimateMemory(project.chain(Side::X).toChain(), project.chain(Side::Y).toChain(), project.solver);
    const double room = project.solver.memoryLimit > 0 ? project.solver.memoryLimit : availableMemory();
    return static_cast<int>(std::clamp<double>(room / need, 1, cores));
}

} // namespace

Chance testChance(const Project &project, const Deals &deals, double observed, const ChanceSettings &settings,
                  const std::stop_token &stop, const std::function<void(const Chance &)> &onDeal)
{
    const int cores = project.solver.threads > 0 ? project.solver.threads : availableCores();
    const int rivals = dealsAtOnce(project, cores);
    // Costs this close are a tie, which counts for chance. It is wider than the gap that a proof may leave.
    const double tie = 1e-8 * std::max(largestMagnitude(project.cost().values()), observed < Infinity ? observed : 0);

    Chance chance{.observed = observed, .notices = deals.notices()};
    std::vector<std::optional<Outcome>> outcomes(settings.repeats);
    int unproved = 0;
    std::mutex recording;
    const auto solveDeal = [&](int index, int) {
        if (stop.stop_requested())
            return;
        Random random(static_cast<std::uint64_t>(settings.seed) * ChanceSettings::MaxRepeats + index);
        const Problem problem = deals.deal(random);
        SolverOptions options = project.solver;
        options.threads = cores / rivals;
        options.memoryLimit /= rivals;
        options.lawAtEveryStep = options.exactSteps = false;
        if (options.objective.isFromStart()) {
            options.objective.x = startInDeal(options.objective.x, project.chain(Side::X), problem.x());
            options.objective.y = startInDeal(options.objective.y, project.chain(Side::Y), problem.y());
        }
        const Solution solution = solve(problem, options, {stop});
        if (solution.status == Status::Cancelled)
            return;
        const std::scoped_lock lock(recording);
        outcomes[index] = {*solution.cost,
                           hasNewTrap(project.chain(Side::X), problem.x())
                               || hasNewTrap(project.chain(Side::Y), problem.y())};
        unproved += solution.status == Status::Optimal || solution.status == Status::Converged ? 0 : 1;
        // Only in order, so that a stop does not favour the deals that solve quickly.
        while (chance.nullCosts.size() < outcomes.size()) {
            const std::optional<Outcome> next = outcomes[chance.nullCosts.size()];
            if (!next)
                break;
            const int isAsCostly = next->cost >= observed - tie ? 1 : 0;
            chance.nullCosts.push_back(next->cost);
            chance.asCostly += isAsCostly;
            chance.trapped += next->isTrapped ? 1 : 0;
            chance.trappedAsCostly += next->isTrapped ? isAsCostly : 0;
            if (onDeal)
                onDeal(chance);
        }
    };
    ThreadPool(rivals).run(settings.repeats, solveDeal);

    if (chance.isDecidedByTraps())
        chance.notices.insert(chance.notices.begin(),
                              {Notice::Kind::Doubtful,
                               concat("Rare states decide the verdict: in ", counted(chance.trapped, "deal"),
                                      " one of them had only its loop. Without those deals, p = ",
                                      formatRounded(chance.pValueWithoutTraps(), 2), ".")});
    if (unproved > 0)
        chance.notices.push_back({Notice::Kind::Stalled,
                                  concat(counted(unproved, "deal"),
                                         " ended without a proof, which can only make the "
                                         "p-value too large.")});
    if (std::ssize(chance.nullCosts) < settings.repeats)
        chance.notices.push_back(
            {Notice::Kind::Unfinished,
             concat("Stopped after ", chance.nullCosts.size(), " of ", settings.repeats, " deals.")});
    chance.notices.push_back(
        {Notice::Kind::Estimated, // true of every test, and so no warning about this one
         "The test assumes that the counts are of moves that were seen, and that each move depends "
         "only on the state that it leaves."});
    return chance;
}

} // namespace lockstep
