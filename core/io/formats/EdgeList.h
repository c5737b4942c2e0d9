#pragma once

// Long tables and edge lists: from, to and perhaps a value on each line.

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

enum class EdgeLikeness {
    None,
    Possible, ///< If it is not a matrix.
    Certain   ///< Its header, its name or NetworkX's braces say so.
};

EdgeLikeness edgeLikenessOf(std::string_view start, std::string_view extension);

/// A cost's entries always go one way, from a state of X to a state of Y.
EntryList readEdgeList(std::string_view text, std::string_view source, const ReadOptions &options, bool isCost);

} // namespace lockstep
