// The discounted cost from a start: (1 − γ) times the expected sum of γᵗ·c.
//
// Each evaluation is one non-singular linear solve. With γ very near 1, it goes by the bias of LongHorizon.h.
#pragma once

#include "core/problem/ObjectiveTable.h"

namespace lockstep {

extern const ObjectiveDescription DiscountedObjective;

} // namespace lockstep
