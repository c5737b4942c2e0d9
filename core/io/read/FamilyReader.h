#pragma once

#include "core/io/read/ChainReader.h"
#include "core/model/Families.h"

namespace lockstep {

/// The chain of "family:ring,n=12,stay=0.5". A setting may be a formula in the options' parameters. Throws InputError.
ChainReading readFamily(const std::string &recipe, const ReadOptions &options);

} // namespace lockstep
