#pragma once

// Merges the states of each chain that neither the cost nor the moves can tell apart (Kemeny and Snell's lumping).

#include "core/problem/Problem.h"

#include <optional>

namespace lockstep {

/// It has the same least long-run cost, as a coupling of either problem gives one of the other that costs as much.
/// An irreducible chain keeps its period. Absent if no states merge. The chains must have one matrix each.
std::optional<Problem> lumped(const Problem &problem);

} // namespace lockstep
