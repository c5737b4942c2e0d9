#pragma once

// The plans of one step of a fixed horizon.

#include "core/base/Api.h"
#include "core/base/SparseMatrix.h"
#include "core/iteration/Solution.h"

namespace lockstep {

/// Row x·n + y is the plan from that pair at this step to the next. A pair that cannot occur then has no entry. Throws
/// InputError unless the solution has a horizon with a step after this one, or if the plans depend on whole histories.
LOCKSTEP_API SparseMatrix plansAt(const Solution &solution, int step, const std::stop_token &stop = {});

} // namespace lockstep
