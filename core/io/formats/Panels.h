#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// Sequences from the columns that the options name: of observations, of paths, or of a wide table's steps.
/// It streams, unless it has to gather or sort the rows. If the options name no column, it throws AmbiguousInput.
EntryList readRecords(const Source &source, const ReadOptions &options);

} // namespace lockstep
