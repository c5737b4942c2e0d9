#pragma once

#include "core/io/ChainReader.h"
#include "core/io/EntryList.h"

namespace lockstep {

/// Why a number cannot be a probability or a weight.
std::optional<std::string> faultOfWeight(double value);

/// Decides what the numbers mean, deals with dead ends, and divides each row by its sum.
ChainReading buildChain(EntryList list, const ReadOptions &options);

} // namespace lockstep
