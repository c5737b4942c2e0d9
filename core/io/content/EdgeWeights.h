#pragma once

// Which of its edges' attributes is a graph's weight. Every format of graphs and lists asks here.

#include "core/io/content/EntryList.h"
#include "core/io/content/ListedGraph.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// Sets the value of each of the list's entries, which are the edges as the file gives them, and the list's meaning.
/// Names the attributes that it does not use in a notice. Throws InputError for a weight that is no number, and
/// AmbiguousInput if several could be the weight.
void weighEdges(EntryList &list, std::vector<EdgeAttribute> attributes, const GraphConventions &conventions,
                const ReadOptions &options);

/// Whether some are fractions, and those that leave each state sum to 1 or to nothing.
bool areProbabilities(const std::vector<EntryList::Entry> &edges, int states);

} // namespace lockstep
