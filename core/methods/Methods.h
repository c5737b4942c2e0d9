// The rows of the table of methods. Each is defined beside its algorithm.
#pragma once

#include "core/methods/MethodTable.h"

namespace lockstep {

extern const MethodDescription ExactRow;
extern const MethodDescription EntropicRow;
extern const MethodDescription OneStepRow;
extern const MethodDescription IndependentRow;
extern const MethodDescription MarginalRow;
extern const MethodDescription LinearProgramRow;

/// Beyond this, lp_solve takes hours.
inline constexpr double MaxLinearProgramVariables = 250'000;

inline double linearProgramVariables(const ProblemSize &size)
{
    return size.moves + size.pairs;
}

} // namespace lockstep
