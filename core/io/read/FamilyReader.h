#pragma once

#include "core/io/read/ChainReader.h"
#include "core/model/Families.h"

namespace lockstep {

/// The chain of "family:ring,n=12,stay=0.5". A setting may be a formula in the options' parameters. Throws InputError.
ChainReading readFamily(const std::string &recipe, const ReadOptions &options);

/// Its reading is the recipe that makes the same chain again.
Origin originOf(const Family &family, const FamilySettings &settings);

} // namespace lockstep
