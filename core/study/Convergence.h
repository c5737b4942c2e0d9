#pragma once

// How fast one chain nears its stationary law, and the bounds on that which couplings give, step by step.

#include "core/base/Execution.h"
#include "core/study/Mixing.h"

namespace lockstep {

struct Convergence {
    Mixing mixing; ///< With no worst meeting time.
    /// diameter·(1 − κ)ᵗ, for the steps of d(t). It is empty unless κ is positive.
    std::vector<double> pathCouplingBound = {};
};

/// With no `steps`, d(t) goes as far as shows it well.
Convergence convergenceOf(const Chain &chain, std::optional<int> steps, const Execution &execution);

/// The largest chance, over pairs of starts, that two copies have not met by t = 0, 1, … By the coupling inequality it
/// bounds d(t). It goes up to t = `steps`, or as far as takes a second or two.
std::vector<double> couplingBound(const Coupling &coupling, int states, int steps, const Execution &execution);

} // namespace lockstep
