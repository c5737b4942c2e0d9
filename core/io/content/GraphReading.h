#pragma once

#include "core/io/content/ListedGraph.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// Decides the edges' weights, and adds the way back of each that is undirected. Throws AmbiguousInput where the file
/// leaves either open.
EntryList readGraph(ListedGraph graph, const ReadOptions &options);

} // namespace lockstep
