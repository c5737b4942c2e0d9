#pragma once

#include "core/evaluate/PreparedProblem.h"

// The whole problem as one linear program over μ(s, s′) = λ(s)·R(s, s′), solved by lp_solve.
// It shares no step with policy iteration, which makes it a check on it.
namespace lockstep {

struct LinearProgramResult {
    double cost = 0; ///< In the prepared problem's working units, as is the bias.
    std::vector<double> law;
    std::vector<double> bias; ///< The dual values of the flow constraints.
};

/// Throws SolveError if lp_solve fails, as it can on very small probabilities.
LinearProgramResult solveLongRunProgram(const PreparedProblem &problem, const Execution &execution);

/// The same under an objective with a start. `start` has a mass for each pair; if it is empty, the program joins the
/// problem's own starts optimally. It has no law, and the "bias" is V wherever the start leads.
/// It is told nothing of where a total is finite: the cost is infinite if the program is infeasible.
LinearProgramResult solveProgramFromStart(const PreparedProblem &problem, std::span<const double> start,
                                          const Execution &execution);

} // namespace lockstep
