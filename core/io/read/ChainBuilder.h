#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/read/ChainReader.h"

namespace lockstep {

/// Gives a file's entries to buildChainModel(), and adds lines and options to its refusals.
ChainReading buildChain(EntryList list, ReadOptions options);

} // namespace lockstep
