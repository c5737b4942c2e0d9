#pragma once

#include "core/base/Execution.h"
#include "core/evaluate/PreparedProblem.h"

namespace lockstep {

/// The least sum of the costs over a fixed horizon, from each pair of first nodes: the dual values of one linear
/// program over the mass of every move at every step. Throws SolveError if it is too large, or if lp_solve fails.
std::vector<double> solveHorizonProgram(const PreparedProblem &problem, const Execution &execution);

} // namespace lockstep
