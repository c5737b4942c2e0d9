// Solves the whole problem as one linear program, and then evaluates and bounds that coupling like any other.
#pragma once

#include "core/methods/MethodTable.h"

namespace lockstep {

/// Beyond this, lp_solve takes hours.
inline constexpr double MaxLinearProgramVariables = 250'000;

inline double linearProgramVariables(const ProblemSize &size)
{
    return size.moves + size.pairs;
}

MethodDescription describeLinearProgram();

} // namespace lockstep
