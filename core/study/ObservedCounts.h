// Whether a chain's weights are counts of moves that were seen, as the permutation test needs.
#pragma once

#include "core/project/Project.h"

namespace lockstep {

/// Whether both chains have whole counts that do not look like the edges of a graph, which are all 1 or run both ways.
bool areEstimated(const Project &project);

/// Throws InputError unless the chain is plain, some row has weights, and each that has them was made of those counts.
void requireCounts(const ChainDraft &chain, Side side);

} // namespace lockstep
