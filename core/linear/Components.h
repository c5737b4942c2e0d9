// Finds the communicating classes of a sparse chain, which are the strongly connected components of its graph.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

namespace lockstep {

/// The communicating classes of a chain, numbered so that each leads only to earlier ones.
struct Components {
    std::vector<int> componentOf;
    std::vector<int> localIndex; ///< Each state's place among those of its component.
    std::vector<int> starts;
    std::vector<int> states;
    std::vector<bool> closed;

    int count() const { return static_cast<int>(closed.size()); }
    int largest() const;
    /// Whether the chain moves on through many classes, with no one of them holding most of its states.
    bool movesOn() const;
    /// Ascending.
    std::span<const int> statesOf(int component) const
    {
        return {states.data() + starts[component], states.data() + starts[component + 1]};
    }
};

/// The search begins at the states in `order`, if that is given.
Components findComponents(const SparseMatrix &chain, const Execution &execution = {}, std::span<const int> order = {});

/// An order for any coupling of these chains, with each one's classes after those that they lead to. The searches are
/// then short, and read memory a row at a time. Empty unless one of the chains moves on.
std::vector<int> pairsFromTheEnd(const SparseMatrix &p, const SparseMatrix &q);

} // namespace lockstep
