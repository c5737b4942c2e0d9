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
    /// Ascending.
    std::span<const int> statesOf(int component) const
    {
        return {states.data() + starts[component], states.data() + starts[component + 1]};
    }
};

Components findComponents(const SparseMatrix &chain, const Execution &execution = {});

} // namespace lockstep
