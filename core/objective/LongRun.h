// The long-run average cost: the objective of O'Connor, McGoff and Nobel.
//
// A coupling is evaluated to a gain and a bias, and improved first for the gain and then for the bias, as in Howard's
// policy iteration for several classes. Where doubles cannot prove the answer, it goes on in quadruple precision, or
// with the tiny probabilities that were counted as zero put back.
#pragma once

#include "core/problem/ObjectiveTable.h"

namespace lockstep {

extern const ObjectiveDescription LongRunObjective;

} // namespace lockstep
