// The way into the solver. It runs any method under any objective, half an iteration at a time.
#pragma once

#include "core/base/Api.h"
#include "core/iteration/Solution.h"
#include "core/iteration/Step.h"
#include "core/methods/SolverOptions.h"
#include "core/problem/Problem.h"

#include <functional>
#include <stop_token>

namespace lockstep {

struct Progress {
    Phase phase = Phase::Evaluate;
    int iteration = 1;
    double fraction = 0; ///< Of the current half-step. It never falls within one.
};

/// How a caller follows and stops a solve. Both callbacks run on the thread that called the solver.
struct Monitor {
    std::stop_token stop = {};
    std::function<void(const Progress &)> onProgress = {};
    std::function<void(const Step &)> onStep = {};
};

/// Solves a problem half an iteration at a time. The same problem and options give the same steps, whatever
/// memory is free. If the limit or the machine's size changes them, a notice says so.
class LOCKSTEP_API Solver {
public:
    /// Throws InputError, before allocating, if the options are invalid or do not suit the problem, or if it will not
    /// fit in memory.
    explicit Solver(std::shared_ptr<const Problem> problem, const SolverOptions &options = {});
    Solver(Solver &&) noexcept;
    Solver &operator=(Solver &&) noexcept;
    ~Solver();

    bool isFinished() const;

    /// Takes the next half-step. Returns nothing if the solver has finished, or if a stop finishes it.
    /// Throws SolveError if the method fails.
    std::optional<Step> advance(const Monitor &monitor = {});

    /// The best answer so far. Its status is Cancelled until the solver has finished.
    Solution solution() const;

private:
    struct State;
    std::unique_ptr<State> m_state;
};

/// Runs a Solver to its end.
LOCKSTEP_API Solution solve(const Problem &problem, const SolverOptions &options = {}, const Monitor &monitor = {});

/// What this coupling costs. Throws InputError, naming the pair, if it is not one of the problem's chains.
LOCKSTEP_API Evaluation evaluate(const Problem &problem, std::shared_ptr<const Coupling> coupling,
                                 const ObjectiveOptions &objective = {});

/// Roughly the peak number of bytes that solving takes.
LOCKSTEP_API double estimateMemory(const Chain &x, const Chain &y, const SolverOptions &options = {});

/// Throws InputError, with the estimate, if the chains are too large for the method or for memory. Likewise if they
/// cannot have the objective's starts.
LOCKSTEP_API void requireSolvable(const Chain &x, const Chain &y, const SolverOptions &options = {});

} // namespace lockstep
