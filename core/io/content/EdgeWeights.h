#pragma once

// Which of its edges' attributes is a graph's weight. Every format of graphs and lists asks here.

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

struct EdgeAttribute {
    std::string title;
    std::vector<std::string> texts; ///< For each edge; empty where it has none.
};

/// Where formats differ.
struct GraphConventions {
    bool isList = false; ///< Its columns are there for a purpose, and it need not say if it is directed.
    bool needsEveryWeight = false;
    bool prefersLabels = false; ///< To Graphviz, weights are hints for the layout.
    bool saysDirected = false;  ///< Its titles do.
    char separator = 0;
};

/// Sets the value of each of the list's entries, which are the edges as the file gives them, and the list's meaning.
/// Names the attributes that it does not use in a notice. Throws InputError for a weight that is no number, and
/// AmbiguousInput if several could be the weight.
void weighEdges(EntryList &list, std::vector<EdgeAttribute> attributes, const GraphConventions &conventions,
                const ReadOptions &options);

/// Whether some are fractions, and those that leave each state sum to 1 or to nothing.
bool areProbabilities(const std::vector<EntryList::Entry> &edges, int states);

} // namespace lockstep
