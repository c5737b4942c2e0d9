// Bounds how long two chains can stay on pairs that cost nothing without settling, by a policy iteration that makes
// that stay longest.
#pragma once

#include "core/start/Settling.h"

namespace lockstep {

/// A number that the expected length of an unbroken run among the free pairs does not pass, under any coupling.
/// Free pairs are unsettled and cost 0. No coupling can stay among them for ever, or they would be settled.
/// It is infinite if rounding prevents the proof.
double mostFreeSteps(const PreparedProblem &problem, const Settling &settling, const Execution &execution);

} // namespace lockstep
