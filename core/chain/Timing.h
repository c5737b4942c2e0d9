#pragma once

// What a chain knows of time besides its one matrix: where it was seen to start, how its moves change from step to
// step, and its rate in continuous time.

#include "core/base/Api.h"
#include "core/base/SparseMatrix.h"

#include <span>
#include <vector>

namespace lockstep {

struct ObservedPath {
    std::vector<int> states; ///< One for each step. A negative one was not observed.
    double weight = 1;

    bool operator==(const ObservedPath &) const = default;
};

struct LOCKSTEP_API Timing {
    /// Where the row of a state comes from at each step.
    enum class Rows {
        Pooled,   ///< The chain's one matrix.
        ByStep,   ///< The moves that were seen at that step, or that step's matrix.
        ByHistory ///< The moves of the paths that have been the same so far.
    };

    Rows rows = Rows::Pooled;
    std::vector<double> starts = {}; ///< For each state, the weight of the sequences that begin there. May be empty.
    int sequences = 0;
    int steps = 0;                           ///< Of the longest sequence, or one more than there are matrices.
    std::vector<ObservedPath> paths = {};    ///< Pooled chains keep them only if they are few.
    std::vector<SparseMatrix> matrices = {}; ///< In place of paths.
    /// In continuous time, the chain is I + G/jumpRate, and this is at least twice any state's rate of leaving. It is
    /// 0 for a chain that moves in steps.
    double jumpRate = 0;

    /// Finds the starts and the steps.
    static Timing ofPaths(std::vector<ObservedPath> paths, int stateCount, Rows rows);

    bool changesByStep() const { return rows != Rows::Pooled; }
    bool isContinuous() const { return jumpRate > 0; }
    /// The steps that the data cover, or 0 if they are not a panel and do not change by step.
    int span() const { return changesByStep() || sequences > 1 ? steps : 0; }
    /// A state whose new index is −1 becomes a gap.
    Timing renumbered(std::span<const int> newIndexOf) &&;
    /// Throws InputError unless it fits a chain of this many states.
    void validate(int stateCount) const;

    bool operator==(const Timing &) const = default;
};

} // namespace lockstep
