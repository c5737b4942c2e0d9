#include "core/solver/Solver.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/MemoryAllowance.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/iteration/Algorithm.h"
#include "core/methods/MethodTable.h"

#include "core/coupling/GivenCoupling.h"
#include "core/solver/Transients.h"
#include <chrono>

namespace lockstep {

struct Solver::State {
    State(std::shared_ptr<const Problem> given, const SolverOptions &chosen)
        : problem(std::move(given)), options(chosen), threads(chosen.threads > 0 ? chosen.threads : availableCores()),
          memory(chosen.memoryLimit, estimateMemory(problem->x(), problem->y(), chosen))
    {
        if (options.initialCoupling)
            initial = std::make_shared<SparseCoupling>(checkedRowsOf(*problem, *options.initialCoupling));
    }

    void begin(const Execution &execution)
    {
        evaluation = nullptr;
        algorithm.reset();
        prepared.emplace(*problem, execution, options.objective, keepsDust);
        algorithm = descriptionOf(options.method).algorithmFor(*prepared, options, execution);
        algorithm->beginWith(initial);
        if (const auto previous = std::exchange(options.previous, nullptr); previous && !initial)
            resumeFrom(*previous, execution);
    }

    void resumeFrom(const Solution &previous, const Execution &execution)
    {
        const auto *const rows = dynamic_cast<const SparseCoupling *>(previous.coupling.get());
        const Matrix &values = options.objective.isFromStart() ? previous.startCost : previous.bias;
        if (!rows || rows->pairCount() != prepared->pairCount() || values.rows() != prepared->xSize()
            || values.columns() != prepared->ySize())
            return;
        Evaluation guess;
        for (const double value : values.values()) {
            guess.gain.push_back(prepared->toWorkingLevel(value));
            guess.bias.push_back(prepared->toWorkingDifference(value));
        }
        if (previous.stationary.values().size() == values.values().size())
            guess.law.assign(previous.stationary.values().begin(), previous.stationary.values().end());
        if (largestMagnitude(guess.gain) < Infinity)
            algorithm->resumeFrom(rows->matrix(), guess, execution);
    }

    /// The method then goes on with the chains as they were given.
    bool mustPutDustBack() const
    {
        return options.method == Method::Exact && algorithm->status() == Status::Stalled
            && next.iteration <= options.maxIterations
            && algorithm->certificate().doubtFromDust(*algorithm->answer().evaluation) > 0;
    }

    /// Dust should go where the gain is least, and only then where the bias is.
    void putDustBack()
    {
        constexpr double GainOverBias = 1e6;
        swept = solutionSoFar();
        const auto start = std::make_shared<Solution>(swept);
        for (int pair = 0; pair < prepared->pairCount(); ++pair)
            start->bias.values()[pair] += GainOverBias * (evaluation->gain[pair] - evaluation->bestGain());
        options.previous = start;
        initial = nullptr;
        keepsDust = true;
    }

    Step takeStep(const Execution &execution)
    {
        if (algorithm && algorithm->status())
            putDustBack();
        if (!algorithm || algorithm->status())
            begin(execution);
        Step step;
        step.phase = next.phase;
        step.iteration = next.iteration;
        if (step.phase == Phase::Evaluate) {
            algorithm->evaluate(execution);
            iterations.emplace_back();
            next = {Phase::Improve, step.iteration};
        } else {
            Algorithm::Proposal proposal = algorithm->improve(step.iteration >= options.maxIterations, execution);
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
        const Proof &certificate = algorithm->certificate();
        const double doubt = algorithm->status() ? certificate.doubtFromDust(*algorithm->answer().evaluation) : 0;
        const double bound = certificate.lowerBound() - doubt;
        const double cost = held.bestGain();
        const bool isRounding =
            bound > cost && (bound - cost <= ProvedGap * prepared->spanPaidBy(held) || certificate.proves(held));
        return prepared->toUserLevel(isRounding ? cost : bound);
    }

    Solution solutionSoFar() const
    {
        Solution solution = evaluation ? Solution() : swept;
        solution.seconds = seconds;
        solution.objective = options.objective;
        solution.status = evaluation && !stopped ? algorithm->status().value_or(Status::Cancelled) : Status::Cancelled;
        if (!evaluation)
            return solution;
        const Algorithm::Candidate &answer = algorithm->answer();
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
        if (auto notice = noticeOnTransients(*prepared, *algorithm->answer().evaluation))
            notices.push_back(std::move(*notice));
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
        const Proof &certificate = algorithm->certificate();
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
    bool keepsDust = false;
    Solution swept; ///< The answer before the dust was put back, until there is another.
    bool stopped = false;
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
    requireCostSuits(*problem, options.objective.kind);
    m_state = std::make_unique<State>(std::move(problem), options);
}

Solver::Solver(Solver &&) noexcept = default;
Solver &Solver::operator=(Solver &&) noexcept = default;
Solver::~Solver() = default;

bool Solver::isFinished() const
{
    return !m_state || m_state->stopped
        || (m_state->algorithm && m_state->algorithm->status() && !m_state->mustPutDustBack());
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
    return descriptionOf(options.method).peakBytes({x, y});
}

void requireSolvable(const Chain &x, const Chain &y, const SolverOptions &options)
{
    options.validate();
    if (options.objective.isFromStart()) {
        requireStartOf(x, options.objective.x, "X");
        requireStartOf(y, options.objective.y, "Y");
    }
    if (const auto requireSmallEnough = descriptionOf(options.method).requireSmallEnough)
        requireSmallEnough({x, y});
    requireMemory(estimateMemory(x, y, options), concat("Coupling chains of ", x.size(), " and ", y.size(), " states"),
                  options.memoryLimit);
}

} // namespace lockstep
