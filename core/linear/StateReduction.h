#pragma once

#include "core/linear/Block.h"

namespace lockstep {

/// Sparse GTH elimination, after Grassmann, Taksar and Heyman: an LU factorisation of a block that never subtracts, so
/// that even probabilities of 1e-100 keep their digits. General sparse LU libraries subtract, and cannot be stopped.
///
/// Invariant: what is left after each elimination is the chain watched only on the later states. So a pivot is the sum
/// of its state's ways out, and is never found as 1 minus the chance of staying.
class StateReduction {
public:
    enum class Fill {
        Keep, ///< Exact.
        Drop  ///< Keeps the block's own pattern, which makes a preconditioner: ILU(0).
    };

    StateReduction(const SparseBlock &block, std::vector<int> order, Fill fill, const Execution &execution);

    /// Solves in place. An exact reduction of a closed class gives the last state of the order the value 0.
    void solve(std::span<double> values, const Execution &execution) const;
    void solveTransposed(std::span<double> values, const Execution &execution) const;

    /// Of an exact reduction of a closed class.
    std::vector<double> stationaryLaw() const;

private:
    class RowEliminator;

    std::vector<int> m_order;
    SparseMatrix m_lower; ///< Multipliers, negated.
    SparseMatrix m_upper; ///< Each state's moves to later states, at the time of its elimination.
    std::vector<double> m_pivots;
    mutable std::vector<double> m_work;
};

} // namespace lockstep
