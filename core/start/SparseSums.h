#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

// Expected sums along the runs of a sparse chain R that survives each step with chance γ. A row may be empty, which
// ends the run. Each communicating class is solved after those that it depends on.
namespace lockstep {

struct PathTotals {
    std::vector<double> values;
    double residual = 0; ///< The largest equation error that an iterative solve left.
};

/// The least V with V = paid + γRV. If γ = 1, `paid` is not negative, and V is exactly 0 where nothing more can be
/// paid, and infinite where a class that pays for ever can be reached. `guess` may be empty.
PathTotals sparseTotals(const SparseMatrix &chain, std::span<const double> paid, double discount,
                        std::span<const double> guess, const Execution &execution,
                        std::span<const int> searchOrder = {});

/// Σ γᵗ·start·Rᵗ. If γ = 1, it counts only the pairs whose total is above 0, and the start must have a finite one.
/// An iterative solve may leave a 0 slightly negative.
std::vector<double> sparseVisits(const SparseMatrix &chain, std::span<const double> start, double discount,
                                 std::span<const double> totals, const Execution &execution,
                                 std::span<const int> searchOrder = {});

/// Keeps an iterative solve's error from making a total that is above 0 look settled.
double clampedTotal(double total, double paid);

} // namespace lockstep
