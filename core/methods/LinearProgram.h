#pragma once

#include "core/evaluate/PreparedProblem.h"
#include "core/methods/MethodTable.h"

// The whole problem as one linear program over μ(s, s′) = λ(s)·R(s, s′), solved by lp_solve.
// It shares no step with policy iteration, which makes it a check on it.
namespace lockstep {

struct LinearProgramResult {
    double cost = 0; ///< In the prepared problem's working units, as is the bias.
    std::vector<double> law;
    std::vector<double> bias; ///< The dual values of the flow constraints.
};

/// Beyond this, lp_solve takes hours.
inline constexpr double MaxLinearProgramVariables = 250'000;

double linearProgramVariables(const ProblemSize &size);

/// Throws SolveError if lp_solve fails, as it can on very small probabilities.
LinearProgramResult solveLinearProgram(const PreparedProblem &problem, const Execution &execution);

} // namespace lockstep
