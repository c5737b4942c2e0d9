#pragma once

#include "core/base/Execution.h"

#include <span>

namespace lockstep {

using LinearMap = std::function<void(std::span<const double> in, std::span<double> out)>;

struct KrylovOutcome {
    int iterations = 0;
    bool converged = false;
};

/// Van der Vorst's BiCGSTAB. Solves A·x = b from x = 0, until the residual's length has shrunk by the factor
/// `reduction`. Unlike Eigen's, it can be stopped, and gives up as soon as its rate shows that `maxIterations` will not
/// do.
KrylovOutcome solveBiCgStab(const LinearMap &matrix, const LinearMap &preconditioner, std::span<const double> rhs,
                            std::span<double> solution, double reduction, int maxIterations,
                            const Execution &execution);

} // namespace lockstep
