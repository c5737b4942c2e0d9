#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/read/ChainReader.h"

namespace lockstep {

/// Decides what the numbers mean, deals with dead ends, and divides each row by its sum.
ChainReading buildChain(EntryList list, const ReadOptions &options);

} // namespace lockstep
