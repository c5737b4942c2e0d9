// Counts as zero the probabilities that are too small to matter, called dust, where that changes neither a chain's
// closed classes nor their stationary laws.
#pragma once

#include "core/chain/ChainStructure.h"

namespace lockstep {

/// A chain as the solver sees it.
struct SweptChain {
    SparseMatrix transitions;
    ChainStructure structure;
    std::vector<double> stationary;
    long long droppedEntries = 0;
    double droppedFlow = 0; ///< The chance that a step of the original chain, in its stationary law, was a dropped one.
    bool periodChanged = false;
};

/// With nothing dropped.
SweptChain analyseChain(SparseMatrix transitions, const Execution &execution = {});

/// Under 50 ε: what a subtraction or a matrix power leaves in a file where 0 was meant.
inline constexpr double DustLevel = 1e-14;

/// Drops the probabilities under DustLevel that change neither the closed classes nor their stationary laws.
/// Kept, they would join classes of a coupling that are really apart, and blow up the bias.
SweptChain sweepDust(const SparseMatrix &transitions, const Execution &execution = {});

} // namespace lockstep
