#pragma once

#include "core/io/content/Direction.h"
#include "core/io/content/EntryList.h"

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

/// A graph as its file lists it, before it is decided which attribute is the weight and which way its edges go.
struct ListedGraph {
    EntryList list;                    ///< An entry of 1 for each edge.
    std::vector<Direction> directions; ///< For each edge.
    std::vector<EdgeAttribute> attributes;
    GraphConventions conventions = {};
};

} // namespace lockstep
