#pragma once

// Long tables and edge lists: from, to and perhaps a value on each line.

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

enum class EdgeLikeness {
    None,
    Possible, ///< If it is not a matrix.
    Certain   ///< Its header, a comment, its name or NetworkX's braces say so.
};

/// None too if the options take observations from it.
EdgeLikeness edgeLikenessOf(const Source &source, std::string_view start, const ReadOptions &options);

/// A cost's entries always go one way, from a state of X to a state of Y.
EntryList readEdgeList(const Source &source, std::string_view text, const ReadOptions &options);

} // namespace lockstep
