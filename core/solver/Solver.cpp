#include "core/solver/Solver.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/MemoryAllowance.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/methods/BaselineMethods.h"
#include "core/methods/EntropicIteration.h"
#include "core/methods/LinearProgram.h"
#include "core/methods/LinearProgramMethod.h"
#include "core/methods/PolicyIteration.h"

#include <chrono>

namespace lockstep {

namespace {

std::unique_ptr<Algorithm> makeAlgorithm(const PreparedProblem &prepared, const SolverOptions &options)
{
    switch (options.method) {
    case Method::Entropic:
        return std::make_unique<EntropicIteration>(prepared, options);
    case Method::OneStep:
        return std::make_unique<FixedCouplingMethod>(prepared, FixedCouplingMethod::Kind::OneStep);
    case Method::Independent:
        return std::make_unique<FixedCouplingMethod>(prepared, FixedCouplingMethod::Kind::Independent);
    case Method::Marginal:
        return std::make_unique<MarginalMethod>(prepared);
    case Method::LinearProgram:
        return std::make_unique<LinearProgramMethod>(prepared);
    default:
        return std::make_unique<PolicyIteration>(prepared, options.lawAtEveryStep);
    }
}

} // namespace

struct Solver::State {
    State(std::shared_ptr<const Problem> given, const SolverOptions &chosen)
        : problem(std::move(given)), options(chosen), pool(chosen.threads),
          memory(chosen.memoryLimit, estimateMemory(problem->x(), problem->y(), chosen))
    {
    }

    Step takeStep(const Execution &execution)
    {
        if (!algorithm) {
            prepared.emplace(*problem, execution);
            algorithm = makeAlgorithm(*prepared, options);
        }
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
        step.lowerBound = iterations.back().lowerBound = lowerBound(step.gain);
        return step;
    }

    /// Rounding can lift the bound a hair above the cost of a coupling that we hold.
    double lowerBound(double cost) const
    {
        if (options.method == Method::Marginal)
            return -Infinity;
        return std::min(prepared->toUserLevel(algorithm->certificate().lowerBound()), cost);
    }

    Notices noticesOn(const Solution &solution) const
    {
        Notices notices = algorithm->notices();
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
        const Certificate &certificate = algorithm->certificate();
        const Evaluation &answer = *algorithm->answer().evaluation;
        if (!certificate.isSound(answer))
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
                          "coupling may do better than the gain given for them."};
        return std::nullopt;
    }

    std::shared_ptr<const Problem> problem;
    SolverOptions options;
    ThreadPool pool;
    MemoryAllowance memory;
    std::optional<PreparedProblem> prepared;
    std::unique_ptr<Algorithm> algorithm;
    Progress next;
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
    m_state = std::make_unique<State>(std::move(problem), options);
}

Solver::Solver(Solver &&) noexcept = default;
Solver &Solver::operator=(Solver &&) noexcept = default;
Solver::~Solver() = default;

bool Solver::isFinished() const
{
    return !m_state || m_state->stopped || (m_state->algorithm && m_state->algorithm->status());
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
    const Execution execution(&m_state->pool, monitor.stop, report, &m_state->memory);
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
    if (!m_state) // moved from
        return {};
    const State &state = *m_state;
    Solution solution;
    solution.seconds = state.seconds;
    if (!state.evaluation)
        return solution;
    const auto shaped = [&](std::vector<double> values) {
        return values.empty() ? Matrix() : Matrix(state.prepared->xSize(), state.prepared->ySize(), std::move(values));
    };
    solution.status = state.algorithm->status().value_or(Status::Cancelled);
    const Algorithm::Candidate &answer = state.algorithm->answer();
    Evaluation evaluation = state.prepared->toUserUnits(*answer.evaluation);
    solution.cost = evaluation.bestGain();
    if (const double bound = state.lowerBound(*solution.cost); std::isfinite(bound))
        solution.lowerBound = bound;
    solution.coupling = answer.coupling;
    solution.stationary = shaped(evaluation.stationary());
    solution.startGain = shaped(std::move(evaluation.gain));
    solution.bias = shaped(std::move(evaluation.bias));
    solution.iterations = state.iterations;
    solution.noticeValues = state.noticesOn(solution);
    solution.notices = linesOf(solution.noticeValues);
    return solution;
}

Solution solve(const Problem &problem, const SolverOptions &options, const Monitor &monitor)
{
    Solver solver(std::shared_ptr<const Problem>(std::shared_ptr<void>(), &problem), options);
    while (!solver.isFinished())
        solver.advance(monitor);
    return solver.solution();
}

double estimateMemory(const Chain &x, const Chain &y, const SolverOptions &options)
{
    const double pairs = static_cast<double>(x.size()) * y.size();
    const double entries = static_cast<double>(x.transitions().values.size()) * y.size()
        + static_cast<double>(y.transitions().values.size()) * x.size() - pairs;
    // The old and new couplings, the trees and the class being solved; then some forty vectors.
    const double policyIteration = (12 + 12 + 4 + 12) * entries + 320 * pairs;
    const double moves =
        static_cast<double>(x.transitions().values.size()) * static_cast<double>(y.transitions().values.size());
    switch (options.method) {
    case Method::Entropic: // the best, the current and the next coupling
        return isDenseEnoughToShareAKernel(moves, pairs) ? pairs * (48.0 * (x.size() + y.size()) + 480)
                                                         : policyIteration + 48 * moves;
    case Method::Marginal:
        return 80 * pairs;
    case Method::LinearProgram:
        return policyIteration + 1000 * linearProgramVariables(x, y);
    default:
        return policyIteration;
    }
}

void requireSolvable(const Chain &x, const Chain &y, const SolverOptions &options)
{
    options.validate();
    if (options.method == Method::LinearProgram && linearProgramVariables(x, y) > MaxLinearProgramVariables) {
        throw InputError(concat("The linear program would have ", static_cast<long long>(linearProgramVariables(x, y)),
                                " variables, and the limit is ", static_cast<long long>(MaxLinearProgramVariables),
                                ". The exact method finds the same answer."));
    }
    requireMemory(estimateMemory(x, y, options), concat("Coupling chains of ", x.size(), " and ", y.size(), " states"),
                  options.memoryLimit);
}

} // namespace lockstep
