#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/read/ChainReader.h"

namespace lockstep {

/// Why a number cannot be a probability or a weight.
std::optional<std::string> faultOfWeight(double value);

/// Decides what the numbers mean, deals with dead ends, and divides each row by its sum.
ChainReading buildChain(EntryList list, const ReadOptions &options);

} // namespace lockstep
