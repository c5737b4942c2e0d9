#pragma once

// Groups the states of an elimination into fronts: runs of states that fill in nearly the same entries.

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

namespace lockstep {

/// The assembly tree of the multifrontal method (Duff and Reid), for the pattern of moves either way.
struct FrontTree {
    struct Front {
        int begin = 0; ///< It eliminates these places of the order.
        int end = 0;
        std::vector<int> children = {};
        int firstDescendant = 0; ///< The fronts from that one to this are its subtree.
        double work = 0;         ///< Of the subtree, in multiplications.
    };

    /// As much fill as the given order, and the same last state.
    std::vector<int> order;
    /// Each comes after its children.
    std::vector<Front> fronts;

    /// `into` is the transpose of `moves`.
    static FrontTree of(const SparseMatrix &moves, const SparseMatrix &into, std::span<const int> order,
                        const Execution &execution);
};

} // namespace lockstep
