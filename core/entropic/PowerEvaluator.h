// Finds an entropic coupling's gain and bias from the powers of its matrix.
#pragma once

#include "core/entropic/FactoredCoupling.h"

#include <optional>

namespace lockstep {

/// The paper's ApproxTCE: Rᵗc flattens to the gain, and what it has above the gain sums to the bias.
/// Returns nothing unless it is flat within 1e-12 of the cost's span after at most `mostSteps`, which proves the gain.
std::optional<Evaluation> evaluateByPowers(const PreparedProblem &problem, const FactoredCoupling &coupling,
                                           int mostSteps, const Execution &execution);

/// Completes such an evaluation with the stationary law. `guess` may be empty.
void addLawByPowers(const PreparedProblem &problem, const FactoredCoupling &coupling, std::vector<double> guess,
                    Evaluation &evaluation, const Execution &execution);

} // namespace lockstep
