#pragma once

// Observations in a text, from which a chain is estimated: words, paths, letters or FASTA.

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// Streams the source, so its length does not matter.
EntryList readSequences(const Source &source, const ReadOptions &options);

/// Sequences from the columns that the options name: of observations, of paths, or of a wide table's steps.
/// It streams, unless it has to gather or sort the rows. If the options name no column, it throws AmbiguousInput.
EntryList readRecords(const Source &source, const ReadOptions &options);

} // namespace lockstep
