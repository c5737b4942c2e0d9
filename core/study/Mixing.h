// One chain against itself: how fast it forgets its start, and what couplings of two copies prove about that.
#pragma once

#include "core/solver/Solver.h"
#include "core/start/MeetingTimes.h"

namespace lockstep {

/// What does not exist is absent. docs/families.md says when.
struct Mixing {
    static constexpr int MostSteps = 10'000'000;
    static constexpr double CurvatureRounding = 1e-12; ///< One of exactly 0 is found as a few 1e-16 either way.

    /// d(t) from t = 0: the largest total variation, over starts, between the law at t and the stationary law. It is
    /// empty if there are several stationary laws.
    std::vector<double> distance;
    std::optional<double> mixingTime; ///< The least t with d(t) ≤ ¼.
    /// The largest, over pairs of starts, of the least expected meeting time. It is also absent if the chain is too
    /// large to couple with itself.
    std::optional<double> worstMeetingTime;
    /// 1 − W for each two states that an arrow joins, where W is the least expected number of hops between them after a
    /// step. A stored 0 is a curvature.
    SparseMatrix edgeCurvatures;
    std::optional<double> curvature;        ///< κ, the least of those.
    std::optional<double> pathCouplingTime; ///< The least t with diameter·(1 − κ)ᵗ ≤ ¼, which bounds the mixing time.
    Notices notices;
};

/// d(t) goes up to t = `steps`. Of the options, only the limits and the threads count. Throws InputError, or Cancelled
/// on a stop.
LOCKSTEP_API Mixing mixingOf(const Chain &chain, int steps, const SolverOptions &options = {},
                             const Monitor &monitor = {});

/// Two copies that pay 1 for each step apart. Its total cost is the least expected meeting time.
LOCKSTEP_API Problem meetingProblem(const Chain &chain);
/// The curves from t = 0 to `steps`, under the coupling and from the start of a solution of that problem. Throws
/// InputError if it is another problem or has no start, or Cancelled on a stop.
LOCKSTEP_API Meeting meetingOf(const Problem &problem, const Solution &solution, int steps, int threads = 0,
                               const std::stop_token &stop = {});

} // namespace lockstep
