// Evaluates the independent coupling in the long run, from its known stationary law.
#pragma once

#include "core/evaluate/PreparedProblem.h"

namespace lockstep {

/// The gain, bias and law of P⊗Q, which is not formed unless it is small.
Evaluation evaluateIndependent(const PreparedProblem &problem, const Execution &execution);

} // namespace lockstep
