#pragma once

#include "core/linear/Block.h"

namespace lockstep {

/// An order in which to eliminate a block's states, and what following it will cost.
struct EliminationPlan {
    std::vector<int> order;
    double entries = 0;    ///< At most this many in the two factors.
    double operations = 0; ///< At most this many multiplications. Infinite if the factors cannot fit in memory.
};

EliminationPlan planElimination(const SparseBlock &block, const Execution &execution);

} // namespace lockstep
