#pragma once

#include "core/problem/Problem.h"

namespace lockstep::test {

/// The least long-run cost, from the whole linear program in exact rational arithmetic. Only for a few states.
/// The likeliest move out of each state is taken as 1 less the others.
double rationalOptimum(const Problem &problem);

} // namespace lockstep::test
