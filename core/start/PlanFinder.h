// Solves the transport problems of some pairs afresh, for searches that keep no trees.
#pragma once

#include "core/base/Transition.h"
#include "core/evaluate/PreparedProblem.h"

namespace lockstep {

/// A vertex of one pair's transport polytope: a + b − 1 moves, some of which may have no mass.
using Plan = std::vector<Transition>;

/// For each of `pairs`, the plan with the least expected value at the next pair. `values` is indexed by pair.
/// Plans within `tolerance` are tied.
std::vector<Plan> cheapestPlans(const PreparedProblem &problem, std::span<const int> pairs,
                                std::span<const double> values, double tolerance, const Execution &execution);

/// A row for each plan.
SparseMatrix matrixOfPlans(std::span<const Plan> plans);

} // namespace lockstep
