// Evaluates a discounted cost whose γ is very near 1.
//
// V is then almost the long-run gain, and what decides between plans is (1 − γ) times the bias, which a double that
// holds V has lost. So on each closed class of P⊗Q, which no coupling leaves, V is found as g + (1 − γ)·h: g is the
// least long-run gain there, and h solves h = c − g + γRh. The other pairs keep V, since an error there counts
// only until the chains leave them.
#pragma once

#include "core/coupling/Coupling.h"
#include "core/evaluate/PreparedProblem.h"
#include "core/start/SparseSums.h"

namespace lockstep {

/// Up to a horizon of 1e5 steps, V itself has the digits for a proof.
bool hasDiscountNearOne(const ObjectiveOptions &objective);

/// A number that the expected discounted time outside the closed classes of P⊗Q does not pass, under any coupling.
double mostTransientSteps(const PreparedProblem &problem, const Execution &execution);

struct ValuesNearOne {
    /// V. Its residual counts each equation by the share of the horizon for which it can apply.
    PathTotals totals;
    std::vector<double> bias; ///< h, which is 0 outside the closed classes of P⊗Q.
};

ValuesNearOne evaluateNearOne(const PreparedProblem &problem, const Coupling &coupling, const Execution &execution);

/// The discounted occupancy from a start.
std::vector<double> occupancyNearOne(const PreparedProblem &problem, const Coupling &coupling,
                                     std::span<const double> start, const Execution &execution);

} // namespace lockstep
