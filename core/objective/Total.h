// The expected total cost from a start, until the chains settle on pairs that cost 0.
//
// Invariant: every coupling of policy iteration settles from each pair that can. The first does, or if it was given,
// the second. An improved one has V ≥ c + RV, so a class that it never leaves costs nothing, and so is settled.
#pragma once

#include "core/problem/ObjectiveTable.h"

namespace lockstep {

extern const ObjectiveDescription TotalObjective;

} // namespace lockstep
