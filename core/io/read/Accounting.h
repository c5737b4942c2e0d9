#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// Adds a notice for the options that were given and do not apply to what the file was read as.
void noteUnusedOptions(EntryList &list, const ReadOptions &options, bool wasScaleConverted);

/// How it was read, to follow "as": a table of observations in "state", by "id".
std::string describeReading(const EntryList &list, const ReadOptions &options);

} // namespace lockstep
