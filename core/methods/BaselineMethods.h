// Simpler answers to set beside the optimum: the independent coupling, the one that is best for the next step alone,
// and transport between the stationary laws. Each takes one iteration.
#pragma once

#include "core/methods/MethodTable.h"

namespace lockstep {

MethodDescription describeOneStep();
MethodDescription describeIndependent();
MethodDescription describeMarginal();

} // namespace lockstep
