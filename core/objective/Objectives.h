// The rows of the table of objectives. Each is defined in the file of its name.
#pragma once

#include "core/problem/ObjectiveTable.h"

namespace lockstep {

extern const ObjectiveDescription LongRunObjective;
extern const ObjectiveDescription DiscountedObjective;
extern const ObjectiveDescription TotalObjective;

} // namespace lockstep
