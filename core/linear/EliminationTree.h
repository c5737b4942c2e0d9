// Finds what eliminating a class's states in some order would fill in, without doing any arithmetic.
#pragma once

#include "core/base/Execution.h"
#include "core/base/Numeric.h"
#include "core/base/SparseMatrix.h"

namespace lockstep {

/// For the pattern of moves either way, and by place in the order.
struct EliminationTree {
    std::vector<int> parents; ///< The first later state that each is joined to when it is eliminated.
    std::vector<int> fills;   ///< How many later states each is joined to then.

    /// `into` is the transpose of `moves`. The count ends early, and the tree is of no use, once it passes `mostFill`.
    static EliminationTree of(const SparseMatrix &moves, const SparseMatrix &into, std::span<const int> order,
                              const Execution &execution, double mostFill = Infinity);
};

/// Each state's place in the order.
std::vector<int> placesIn(std::span<const int> order);

} // namespace lockstep
