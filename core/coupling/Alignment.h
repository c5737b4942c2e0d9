#pragma once

// How a coupling matches the parts of one chain with those of the other. `law` is its m×n stationary law.

#include "core/base/Matrix.h"
#include "core/coupling/Coupling.h"

#include <map>

namespace lockstep {

/// Where the other chain is while this one is in `state`. All zero if the state is never visited.
std::vector<double> partnersOfState(const Matrix &law, bool isInX, int state);

/// Which move, from and to, the other chain makes while this one makes this move.
std::map<std::pair<int, int>, double> partnersOfMove(const Coupling &coupling, const Matrix &law, bool isInX, int from,
                                                     int to);

} // namespace lockstep
