// Whether a chain's weights are counts of moves that were seen, as the permutation test needs.
#pragma once

#include "core/project/Project.h"
#include "core/study/Item.h"

namespace lockstep {

/// How much was seen of a chain.
struct DataSize {
    double moves = 0;
    int states = 0;
    double arrows = 0; ///< The distinct moves.

    bool isFew() const;
};

/// Nothing unless it has whole counts that are of sequences, or else do not look like the edges of a graph, which are
/// all 1 or run both ways.
std::optional<DataSize> dataBehind(const ChainDraft &chain);
std::optional<DataSize> dataBehind(const Item &item);

/// A warning if any has few moves for each state. Its kind is FewMoves if the permutation test can say more.
std::optional<Notice> doubtAboutNoise(std::initializer_list<std::optional<DataSize>> chains);

/// Whether both chains have such data.
bool areEstimated(const Project &project);

/// Throws InputError unless the chain is plain, some row has weights, and each that has them was made of those counts.
void requireCounts(const ChainDraft &chain, Side side);

} // namespace lockstep
