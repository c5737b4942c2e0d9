// Orders a class's states so that eliminating them adds few entries, and counts the work and the memory beforehand.
#pragma once

#include "core/linear/Block.h"

namespace lockstep {

/// An order in which to eliminate a block's states, and what following it will cost.
struct EliminationPlan {
    std::vector<int> order;
    double entries = 0;    ///< At most this many in the two factors.
    double operations = 0; ///< At most this many multiplications. Infinite if the memory allowance rules it out.
    double moves = 0;
    double largestFront = 0; ///< In states.

    /// Whether the factors are full enough for dense kernels to repay their zeros.
    bool suitsFronts() const;
    /// In the time of one multiplication in a sparse row.
    double time() const;
    double frontalBytes() const;
    double rowBytes() const;
    double bytes() const { return suitsFronts() ? frontalBytes() : rowBytes(); }
    /// Throws SolveError if the factors would not fit in the memory that is free now.
    void requireRoom(double bytes) const;
};

EliminationPlan planElimination(const SparseMatrix &moves, const Execution &execution);

} // namespace lockstep
