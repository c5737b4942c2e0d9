// Finds the costs of the simpler methods alone, which is much quicker than solving by each.
#pragma once

#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

#include <optional>
#include <stop_token>

namespace lockstep {

/// The costs of the simpler methods, without their bounds or couplings.
struct Baselines {
    double independent = 0;
    std::optional<double> marginal; ///< Only in the long run.
    std::optional<double> oneStep;  ///< It takes as long as an iteration of the exact method.
    double independentUntilSettled = 0;
};

/// Throws Cancelled on a stop.
Baselines findBaselines(const Problem &problem, bool withOneStep, const ObjectiveOptions &objective = {},
                        const std::stop_token &stop = {});

/// The cost of the coupling that policy iteration begins with. For a total it keeps settled chains together, which P⊗Q
/// does not. Otherwise it is the independent one.
double independentUntilSettled(const Problem &problem, const ObjectiveOptions &objective,
                               const std::stop_token &stop = {});

} // namespace lockstep
