#pragma once

#include "core/chain/CostPresets.h"
#include "core/chain/SequenceCounts.h"
#include "core/problem/Hmm.h"

namespace lockstep {

/// What a cost is between: the symbols that a chain emits, or else its states.
inline States symbolsOf(States states, const Emission &emission)
{
    states.gaussians = emission.gaussians;
    return emission.isPlain() ? states : States{emission.symbols};
}

inline States statesOf(const Chain &chain, std::span<const StateTraits> traits)
{
    return {chain.names(), traits, [&chain] { return chain.transitions(); }};
}

/// A chain, with what its probabilities were made of and what else is known of its states.
struct ChainModel {
    Chain chain;
    Emission emission = {};
    std::vector<StateTraits> traits = {}; ///< Empty, or one for each state.
    SparseMatrix weights = {};            ///< The counts or weights behind the probabilities; of size 0 if none.
    double smoothing = 0;                 ///< What was added to the count of every possible move.
    SequenceCounts sequences = {};        ///< Those that the counts were made of, if any.

    /// What a cost is between.
    States symbols() const { return symbolsOf(statesOf(chain, traits), emission); }
    Hmm hmm() const { return {chain, emission}; }
};

} // namespace lockstep
