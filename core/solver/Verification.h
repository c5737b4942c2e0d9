// Checks a cost against the optimum of the whole linear program, which shares no step with policy iteration.
#pragma once

#include "core/problem/Problem.h"

#include "core/problem/Objective.h"
#include <stop_token>

namespace lockstep {

/// A second opinion on an optimal cost, from lp_solve.
struct Verification {
    enum class Verdict { Agrees, Disagrees, CouldNotVerify };

    Verdict verdict = Verdict::CouldNotVerify;
    double linearProgramCost = 0; ///< Meaningless if it could not verify.
    std::string reason;           ///< Why it could not.
};

/// Whether lp_solve is likely to finish within a minute.
bool isSmallEnoughToVerify(const Chain &x, const Chain &y);

/// Throws Cancelled on a stop.
Verification verifyCost(const Problem &problem, double cost, const ObjectiveOptions &objective = {},
                        const std::stop_token &stop = {});

} // namespace lockstep
