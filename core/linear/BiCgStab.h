// Solves a linear system by BiCGSTAB, a Krylov method that needs only products with the matrix.
#pragma once

#include "core/base/Execution.h"

#include <span>

namespace lockstep {

using LinearMap = std::function<void(std::span<const double> in, std::span<double> out)>;

struct KrylovOutcome {
    int iterations = 0;
    bool converged = false;
};

struct KrylovGoal {
    double reduction = 0; ///< Of the residual's length.
    int maxIterations = 0;
};

/// Van der Vorst's BiCGSTAB. Solves A·x = b from x = 0. Unlike Eigen's, it can be stopped, and gives up as soon as its
/// rate shows that the iterations will not do.
KrylovOutcome solveBiCgStab(const LinearMap &matrix, std::span<const double> rhs, std::span<double> solution,
                            const KrylovGoal &goal, const Execution &execution);

} // namespace lockstep
