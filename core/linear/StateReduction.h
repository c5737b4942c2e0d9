// Factors a class's equations by eliminating one state at a time, without subtraction.
#pragma once

#include "core/linear/Block.h"
#include "core/linear/SparseRows.h"

namespace lockstep {

/// Sparse GTH elimination, after Grassmann, Taksar and Heyman: an LU factorisation of a block that never subtracts, so
/// that even probabilities of 1e-100 keep their digits. General sparse LU libraries subtract, and cannot be stopped.
///
/// Invariant: what is left after each elimination is the chain watched only on the later states. So a pivot is the sum
/// of its state's ways out, and is never found as 1 minus the chance of staying.
template <typename BlockType>
class BasicStateReduction {
public:
    using Number = typename BlockType::Number;

    BasicStateReduction(const BlockType &block, std::vector<int> order, const Execution &execution);

    /// Solves in place. In a closed class, the last state of the order gets the value 0.
    void solve(std::span<Number> values, const Execution &execution) const;
    void solveTransposed(std::span<Number> values, const Execution &execution) const;

    /// Of a closed class.
    std::vector<Number> stationaryLaw() const;

private:
    class RowEliminator;

    std::vector<int> m_order;
    SparseRows<Number> m_lower; ///< Multipliers, negated.
    SparseRows<Number> m_upper; ///< Each state's moves to later states, at the time of its elimination.
    std::vector<Number> m_pivots;
    mutable std::vector<Number> m_work;
};

using StateReduction = BasicStateReduction<SparseBlock>;

} // namespace lockstep
