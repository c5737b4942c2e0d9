// Finds the gain, bias and law of such a coupling by a Krylov method: first on the recurrent pairs, and then on the
// transient ones.
#pragma once

#include "core/evaluate/ImplicitBlock.h"
#include "core/linear/IterativeSolver.h"

namespace lockstep {

struct ImplicitEvaluation {
    Evaluation evaluation;
    bool accurate = true; ///< False if a residual stayed above rounding.
};

/// `guess` holds a law and, if it is not empty, a bias to start from.
ImplicitEvaluation evaluateImplicit(const PreparedProblem &problem, const PairOperator &coupling,
                                    const Evaluation &guess, bool lawIsExact, const Execution &execution,
                                    double enough = 0);

} // namespace lockstep
