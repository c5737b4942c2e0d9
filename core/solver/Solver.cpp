#include "core/solver/Solver.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/MemoryAllowance.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/methods/Algorithm.h"
#include "core/methods/MethodTable.h"

#include "core/coupling/GivenCoupling.h"
#include "core/horizon/Sweeps.h"
#include "core/problem/Posing.h"
#include <chrono>

namespace lockstep {

namespace {

/// Without elimination, which the solver can do without, though slowly.
double leastMemory(const Chain &x, const Chain &y, const SolverOptions &options)
{
    if (descriptionOf(options.objective.kind).hasHorizon)
        return horizonBytes(x, y, horizonFor(x, y, options.objective));
    return descriptionOf(options.method).peakBytes({x, y});
}

} // namespace

struct Solver::State {
    State(std::shared_ptr<const Problem> given, const SolverOptions &chosen)
        : problem(std::move(given)), options(chosen), threads(threadsFor(chosen.threads)),
          memory(chosen.memoryLimit, leastMemory(problem->x(), problem->y(), chosen))
    {
        if (ObjectiveOptions &objective = options.objective; descriptionOf(objective.kind).hasHorizon) {
            isHorizonAssumed = objective.horizon == 0 && spanOf(problem->x().timing(), problem->y().timing()) == 0;
            objective.horizon = horizonFor(problem->x(), problem->y(), objective);
        }
        if (options.initialCoupling)
            initial = std::make_shared<SparseCoupling>(checkedRowsOf(*problem, *options.initialCoupling));
    }

    void begin(PreparedProblem preparation, const Solution *hint, const Execution &execution)
    {
        const MethodDescription &method = descriptionOf(options.method);
        evaluation = nullptr;
        algorithm.reset();
        prepared.emplace(std::move(preparation));
        algorithm = method.make(*prepared, options, execution);
        if (initial)
            algorithm->beginWith({initial, nullptr});
        else if (hint && method.startsFromAnyCoupling)
            algorithm->beginWith(algorithm->objective().resume(*hint, execution));
    }

    /// Whether the method has stalled, and its objective has another preparation of the problem to go on with.
    bool mustRestart() const
    {
        return descriptionOf(options.method).startsFromAnyCoupling && algorithm->status() == Status::Stalled
            && next.iteration <= options.maxIterations
            && algorithm->objective().needsRestart(*algorithm->answer().evaluation);
    }

    Step takeStep(const Execution &execution)
    {
        if (!algorithm) {
            const std::shared_ptr<const Solution> previous = std::exchange(options.previous, nullptr);
            begin({*problem, execution, options.objective}, previous.get(), execution);
        } else if (algorithm->status()) {
            beforeRestart = solutionSoFar();
            auto [preparation, hint] = algorithm->objective().restart(*problem, beforeRestart, execution).value();
            initial = nullptr;
            begin(std::move(preparation), &hint, execution);
        }

        Step step;
        step.phase = next.phase;
        step.iteration = next.iteration;
        if (step.phase == Phase::Evaluate) {
            algorithm->evaluate(execution);
            iterations.emplace_back();
            next = {Phase::Improve, step.iteration};
        } else {
            Proposal proposal = algorithm->improve(step.iteration >= options.maxIterations, execution);
            step.improved = proposal.coupling ? proposal.coupling : algorithm->current().coupling;
            proposal.changes.changed.resize(prepared->pairCount());
            // The first improvement solves every row afresh, and so takes them all for new.
            if (initial && step.iteration == 1 && proposal.changes.count > 0)
                proposal.changes = changesBetween(*algorithm->current().coupling, *step.improved, execution);
            iterations.back().changedRows = proposal.changes.count;
            step.changes = std::make_shared<RowChanges>(std::move(proposal.changes));
            next = {Phase::Evaluate, step.iteration + 1};
        }
        if (converted != algorithm->current().evaluation) {
            converted = algorithm->current().evaluation;
            evaluation = std::make_shared<Evaluation>(prepared->toUserUnits(*converted));
        }
        step.coupling = algorithm->current().coupling;
        step.evaluation = evaluation;
        step.gain = iterations.back().gain = evaluation->bestGain();
        iterations.back().isApproximate = evaluation->isApproximate;
        step.lowerBound = iterations.back().lowerBound = lowerBound(*converted);
        return step;
    }

    /// Rounding can lift the bound a hair above the cost of a coupling that we hold. Any more is a fault, and is shown.
    double lowerBound(const Evaluation &held) const
    {
        if (!descriptionOf(options.method).hasCoupling)
            return -Infinity;
        const Proof &certificate = algorithm->objective().proof();
        const double doubt = algorithm->status() ? certificate.doubtFromDust(*algorithm->answer().evaluation) : 0;
        const double bound = certificate.lowerBound() - doubt;
        const double cost = held.bestGain();
        const bool isRounding =
            bound > cost && (bound - cost <= ProvedGap * prepared->spanPaidBy(held) || certificate.proves(held));
        return prepared->toUserLevel(isRounding ? cost : bound);
    }

    Solution solutionSoFar() const
    {
        Solution solution = evaluation ? Solution() : beforeRestart;
        solution.seconds = seconds;
        solution.objective = options.objective;
        solution.status = evaluation && !stopped ? algorithm->status().value_or(Status::Cancelled) : Status::Cancelled;
        if (!evaluation)
            return solution;
        const Candidate &answer = algorithm->answer();
        solution.take(prepared->toUserUnits(*answer.evaluation), prepared->xSize(), prepared->ySize());
        if (const double bound = lowerBound(*answer.evaluation); bound > -Infinity)
            solution.lowerBound = bound;
        solution.coupling = answer.coupling;
        solution.iterations = iterations;
        solution.noticeValues = noticesOn(solution);
        solution.notices = linesOf(solution.noticeValues);
        return solution;
    }

    Notices noticesOn(const Solution &solution) const
    {
        Notices notices = algorithm->notices();
        if (isHorizonAssumed)
            notices.push_back(
                {Notice::Kind::Doubtful,
                 concat("No horizon was given, and the data have none, so ", UsualHorizon, " steps were counted.")});
        if (memory.hasRefused())
            notices.push_back({Notice::Kind::MemoryLimited,
                               "There was too little memory to solve by elimination, so "
                               "iteration was used. With more memory, the steps may differ."});
        if (auto notice = solution.lowerBound ? noticeOnProof(solution) : std::nullopt)
            notices.push_back(std::move(*notice));
        return notices;
    }

    std::optional<Notice> noticeOnProof(const Solution &solution) const
    {
        const Proof &certificate = algorithm->objective().proof();
        const Evaluation &answer = *algorithm->answer().evaluation;
        if (answer.isApproximate)
            return Notice{Notice::Kind::Inaccurate,
                          "The stop came while couplings were only roughly evaluated. This one costs at most what is "
                          "given, and its other numbers are approximate."};
        if (certificate.doubtFromDust(answer) > 0)
            return Notice{
                Notice::Kind::Inaccurate,
                "The probabilities that were counted as zero may change this cost. The exact method puts them back."};
        if (!certificate.isSound(answer) || *solution.lowerBound > *solution.cost)
            return Notice{Notice::Kind::Inaccurate,
                          "The coupling could not be evaluated accurately, so its cost may be wrong. "
                          "Parts of a chain are joined only by very small probabilities."};
        if (solution.status == Status::Stalled || solution.status == Status::IterationLimit)
            return Notice{solution.status == Status::Stalled ? Notice::Kind::Stalled : Notice::Kind::IterationLimit,
                          concat("This coupling is not proved optimal: the optimum lies between ",
                                 formatRounded(*solution.lowerBound, 12), " and ", formatRounded(*solution.cost, 12),
                                 ".")};
        if (solution.status == Status::Optimal && !certificate.provesEveryStart(answer))
            return Notice{Notice::Kind::StartsNotProved,
                          "The cost is optimal, but from some start pairs another "
                          "coupling may do better than the "
                              + std::string(options.objective.isFromStart() ? "cost" : "gain") + " given for them."};
        return std::nullopt;
    }

    std::shared_ptr<const Problem> problem;
    SolverOptions options;
    int threads;
    MemoryAllowance memory;
    std::shared_ptr<const SparseCoupling> initial;
    std::optional<PreparedProblem> prepared;
    std::unique_ptr<Algorithm> algorithm;
    Progress next;
    Solution beforeRestart; ///< The answer, until the restart has one.
    bool stopped = false;
    bool isHorizonAssumed = false;
    double seconds = 0;
    std::vector<IterationRecord> iterations;
    std::shared_ptr<const Evaluation> converted; ///< In working units: what `evaluation` was made from.
    std::shared_ptr<const Evaluation> evaluation;
};

Solver::Solver(std::shared_ptr<const Problem> problem, const SolverOptions &options)
{
    if (!problem)
        throw InputError("A solver needs a problem.");
    requireSolvable(problem->x(), problem->y(), options);
    if (std::optional<Problem> asked = posedFor(*problem, options.objective))
        problem = std::make_shared<Problem>(std::move(*asked));
    m_state = std::make_unique<State>(std::move(problem), options);
}

Solver::Solver(Solver &&) noexcept = default;
Solver &Solver::operator=(Solver &&) noexcept = default;
Solver::~Solver() = default;

bool Solver::isFinished() const
{
    return !m_state || m_state->stopped
        || (m_state->algorithm && m_state->algorithm->status() && !m_state->mustRestart());
}

std::optional<Step> Solver::advance(const Monitor &monitor)
{
    if (isFinished())
        return std::nullopt;
    Progress progress = m_state->next;
    const auto report = [&](double fraction) {
        if (monitor.onProgress && (fraction == 0 || fraction > progress.fraction)) {
            progress.fraction = std::max(progress.fraction, fraction);
            monitor.onProgress(progress);
        }
    };
    // No thread outlives a step, so that a process may fork while it holds an unfinished solver.
    ThreadPool pool(m_state->threads);
    const Execution execution(&pool, monitor.stop, report, &m_state->memory);
    const auto start = std::chrono::steady_clock::now();
    std::optional<Step> step;
    m_state->stopped = true; // unless the step completes
    try {
        report(0);
        execution.checkStop();
        step = m_state->takeStep(execution);
        m_state->stopped = false;
    } catch (const Cancelled &) {
        step.reset();
    }
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    m_state->seconds += seconds;
    if (step) {
        m_state->iterations.back().seconds += seconds;
        step->seconds = m_state->seconds;
        if (monitor.onStep)
            monitor.onStep(*step);
    }
    return step;
}

Solution Solver::solution() const
{
    return m_state ? m_state->solutionSoFar() : Solution(); // it may have been moved from
}

Solution solve(const Problem &problem, const SolverOptions &options, const Monitor &monitor)
{
    Solver solver(std::shared_ptr<const Problem>(std::shared_ptr<void>(), &problem), options);
    while (!solver.isFinished())
        solver.advance(monitor);
    return solver.solution();
}

Evaluation evaluate(const Problem &problem, std::shared_ptr<const Coupling> coupling, const ObjectiveOptions &objective)
{
    if (!coupling)
        throw InputError("There is no coupling to evaluate.");
    Solver solver(std::shared_ptr<const Problem>(std::shared_ptr<void>(), &problem),
                  {.objective = objective, .initialCoupling = std::move(coupling)});
    return *solver.advance().value_or(Step()).evaluation;
}

double estimateMemory(const Chain &x, const Chain &y, const SolverOptions &options)
{
    const bool mayEliminate =
        !descriptionOf(options.objective.kind).hasHorizon && descriptionOf(options.method).isIterative;
    return leastMemory(x, y, options) + (mayEliminate ? likelyFactorBytes(x, y) : 0);
}

void requireSolvable(const Chain &x, const Chain &y, const SolverOptions &options)
{
    options.validate();
    requireTimingSuits(x, y, options.objective);
    if (options.objective.isFromStart()) {
        requireStartOf(x, options.objective.x, "X");
        requireStartOf(y, options.objective.y, "Y");
    }
    if (const auto requireSmallEnough = descriptionOf(options.method).requireSmallEnough)
        requireSmallEnough({x, y});
    requireMemory(leastMemory(x, y, options),
                  concat("Coupling chains of ", x.size(), " and ", y.size(), " states",
                         descriptionOf(options.objective.kind).hasHorizon
                             ? concat(" over ", counted(horizonFor(x, y, options.objective), "step"))
                             : ""),
                  options.memoryLimit, estimateMemory(x, y, options));
}

} // namespace lockstep
