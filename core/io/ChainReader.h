#pragma once

#include "core/chain/Chain.h"
#include "core/chain/Costs.h"
#include "core/io/ReadOptions.h"
#include "core/io/Source.h"

namespace lockstep {

struct ChainReading {
    Chain chain;
    std::vector<std::string> notices = {}; ///< What was assumed or changed.
    std::vector<StateTraits> traits = {};  ///< Empty, or one for each state.
    SparseMatrix weights = {}; ///< The counts or weights behind the probabilities; of size 0 if there are none.

    States states() const { return {chain.names(), traits}; }
};

/// Reads any format of docs/formats.md. Throws InputError with the source, the place and the cause,
/// or AmbiguousInput if an option would settle it.
ChainReading readChain(const Source &source, const ReadOptions &options = {});

} // namespace lockstep
