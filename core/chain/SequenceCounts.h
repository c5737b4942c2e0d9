// The counts of moves in each observed sequence, which the permutation test shuffles.
#pragma once

#include "core/base/Api.h"

#include <compare>
#include <span>
#include <vector>

namespace lockstep {

struct MoveCount {
    int from = 0;
    int to = 0;
    double count = 0;

    auto operator<=>(const MoveCount &) const = default;
};

/// What the permutation test needs to know of the sequences that a chain was estimated from.
struct LOCKSTEP_API SequenceCounts {
    /// With this many on each side there are over 180,000 ways to shuffle whole sequences.
    static constexpr int EnoughToShuffle = 10;

    /// Sequences that made the same moves, in whatever order.
    struct Group {
        std::vector<MoveCount> moves; ///< Of one of them, ascending.
        double size = 1;

        auto operator<=>(const Group &) const = default;
    };

    double count = 0;               ///< Of the sequences that have a move. 0 if the chain did not come from any.
    std::vector<Group> groups = {}; ///< Ascending. Empty if there are too few sequences to shuffle.
    /// Pearson's statistic for whether a move depends on the state before the one that it leaves.
    double memoryChiSquare = 0;
    double memoryDegreesOfFreedom = 0;

    /// Moves into or out of a state whose new index is −1 are left out.
    SequenceCounts renumbered(std::span<const int> newIndexOf) const;
    /// Throws InputError unless the numbers are counts, of moves among this many states.
    void validate(int stateCount) const;
    bool operator==(const SequenceCounts &) const = default;
};

/// Of sequences of state indices. A negative one is a gap, which no move crosses and which does not end the sequence.
LOCKSTEP_API SequenceCounts countSequences(std::span<const std::vector<int>> sequences);

} // namespace lockstep
