// Chooses how long a sample should be, from a seeded trial run of each chain.
#pragma once

#include "core/base/Execution.h"
#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

namespace lockstep {

/// A round number of steps in which a sample shows how the chains behave: enough for each to cross its range several
/// times, or from a start for a dozen runs. `law` is the objective's, and may be empty.
int suitableSampleLength(const Problem &problem, const ObjectiveOptions &objective, const Matrix &law,
                         const Execution &execution = {});

} // namespace lockstep
