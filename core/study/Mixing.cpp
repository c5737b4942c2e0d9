#include "core/study/Mixing.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/chain/Distances.h"
#include "core/problem/Posing.h"
#include "core/start/Meeting.h"
#include "core/study/Convergence.h"

namespace lockstep {
namespace {

void requireSteps(int steps)
{
    if (steps < 0 || steps > Mixing::MostSteps)
        throw InputError(concat("The number of steps must be from 0 to ", Mixing::MostSteps, "."));
}

void addWorstMeetingTime(Mixing &mixing, const Chain &chain, const SolverOptions &limits, const Monitor &monitor)
{
    // Every pair has mass at the start, so the time from each is the least.
    SolverOptions options;
    options.maxIterations = limits.maxIterations;
    options.threads = limits.threads;
    options.memoryLimit = limits.memoryLimit;
    options.objective = {.kind = Objective::Total,
                         .x = {StartLaw::Kind::Uniform},
                         .y = {StartLaw::Kind::Uniform},
                         .startCoupling = StartCoupling::Independent};
    options.setStepsShown(false);
    try {
        requireSolvable(chain, chain, options);
    } catch (const InputError &error) {
        mixing.notices.push_back(
            {Notice::Kind::Failed, concat("The worst meeting time was not found. ", error.what())});
        return;
    }
    const Solution solution = solve(meetingProblem(chain), options, monitor);
    if (solution.status == Status::Cancelled)
        throw Cancelled();
    if (solution.isInfinite()) {
        mixing.notices.push_back({Notice::Kind::Doubtful, "From some starts, two copies may never meet."});
        return;
    }
    mixing.worstMeetingTime = std::ranges::max(solution.startCost.values());
    // The solver's own notices would give bounds on the mean over the starts.
    if (solution.status != Status::Optimal)
        mixing.notices.push_back(
            {Notice::Kind::Unfinished,
             "The worst meeting time is that of a coupling that was not proved the best, so it may be too large."});
}

} // namespace

Mixing mixingOf(const Chain &chain, int steps, const SolverOptions &options, const Monitor &monitor)
{
    requireSteps(steps);
    requireOneMatrix(chain.timing());
    options.validate();
    Mixing mixing;
    {
        ThreadPool pool(options.threads);
        const Execution execution(&pool, monitor.stop);
        mixing = convergenceOf(chain, steps, execution).mixing;
    }
    addWorstMeetingTime(mixing, chain, options, monitor);
    return mixing;
}

Problem meetingProblem(const Chain &chain)
{
    requireOneMatrix(chain.timing());
    Matrix apart = blankCost(chain.size(), chain.size());
    std::ranges::fill(apart.values(), 1.0);
    for (int state = 0; state < chain.size(); ++state)
        apart(state, state) = 0;
    return {chain, chain, std::move(apart)};
}

Meeting meetingOf(const Problem &problem, const Solution &solution, int steps, int threads, const std::stop_token &stop)
{
    requireSteps(steps);
    if (!areCopies(problem))
        throw InputError("Only two copies of one plain chain can meet.");
    if (!solution.coupling || std::ssize(solution.start.values()) != problem.pairCount())
        throw InputError("A meeting needs a solution of this problem that has a coupling and a start.");
    ThreadPool pool(threads);
    return meetingOf(problem.x(), *solution.coupling, solution.start.values(), steps, {&pool, stop});
}

} // namespace lockstep
