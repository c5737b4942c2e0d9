#include "core/study/Mixing.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/chain/ChainStructure.h"
#include "core/chain/Distances.h"
#include "core/model/ChainModel.h"
#include "core/start/Meeting.h"
#include "core/study/WorstDistance.h"
#include "core/transport/LawTransport.h"

namespace lockstep {
namespace {

void requireSteps(int steps)
{
    constexpr int MostSteps = 10'000'000;
    if (steps < 0 || steps > MostSteps)
        throw InputError(concat("The number of steps must be from 0 to ", MostSteps, "."));
}

void addDistances(Mixing &mixing, const Chain &chain, int steps, const Execution &execution)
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
    mixing.distance = distance.upTo(steps);
    if (const int period = classes.front().period; period > 1) {
        mixing.notices.push_back(
            {Notice::Kind::SharedPeriod,
             concat("The chain does not mix: it has period ", period,
                    ", so its state always tells the phase of its start. Any chance of staying would mend that.")});
        return;
    }
    mixing.mixingTime = distance.mixingTime();
    if (!mixing.mixingTime)
        mixing.notices.push_back({Notice::Kind::Unfinished, "The mixing time is over 1e15 steps."});
}

Law lawOfRow(const SparseMatrix &moves, int state)
{
    return {{moves.columnsOf(state).begin(), moves.columnsOf(state).end()},
            {moves.valuesOf(state).begin(), moves.valuesOf(state).end()}};
}

void addCurvatures(Mixing &mixing, const Chain &chain, const Execution &execution)
{
    constexpr double Rounding = 1e-12; // a curvature of exactly 0 is found as a few units of 1e-16 either way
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
                curvatures.append(
                    to,
                    to < from
                        ? curvatures.at(to, from)
                        : 1 - transport.solve(lawOfRow(chain.transitions(), from), lawOfRow(chain.transitions(), to)));
    }
    if (curvatures.values.empty())
        return;
    const double least = *(mixing.curvature = std::ranges::min(curvatures.values));
    // Where the bound is exactly ¼ at some t, rounding must not add a step.
    if (least > Rounding)
        mixing.pathCouplingTime = std::max(
            std::ceil(std::log(4 * std::ranges::max(hops.values())) / -std::log1p(-std::min(least, 1.0)) - 1e-9), 1.0);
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
    options.validate();
    Mixing mixing;
    {
        ThreadPool pool(options.threads);
        const Execution execution(&pool, monitor.stop);
        addDistances(mixing, chain, steps, execution);
        addCurvatures(mixing, chain, execution);
    }
    addWorstMeetingTime(mixing, chain, options, monitor);
    return mixing;
}

Problem meetingProblem(const Chain &chain)
{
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
