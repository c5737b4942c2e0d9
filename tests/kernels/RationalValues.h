#pragma once

#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

namespace lockstep::test {

/// The least cost from each pair, by policy iteration in exact arithmetic that shares nothing with the solver. The
/// likeliest move out of each state is taken as 1 less the others. The long run and a total are the limits of a
/// discounted cost, whose horizon is taken far beyond what a double could tell from them.
Matrix rationalValues(const Problem &problem, const ObjectiveOptions &objective = {});

} // namespace lockstep::test
