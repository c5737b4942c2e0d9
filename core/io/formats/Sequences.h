#pragma once

// Observations, from which a chain is estimated: words in a text, a column of a table, or FASTA.

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// Words, or one line or column of whole numbers, that are not laid out as a table.
bool looksLikeSequence(std::string_view start);

/// Streams the source, so its length does not matter.
EntryList readSequences(const Source &source, const ReadOptions &options);

} // namespace lockstep
