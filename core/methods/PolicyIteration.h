// The exact method, the paper's ExactOTC: policy iteration. It evaluates a coupling, gives each pair the plan that is
// best for that evaluation, and repeats until no plan changes.
#pragma once

#include "core/methods/MethodTable.h"

namespace lockstep {

MethodDescription describeExact();

} // namespace lockstep
