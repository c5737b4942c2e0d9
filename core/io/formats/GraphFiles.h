// The formats in which graphs are written. XmlGraph.cpp and JsonGraph.cpp read those in XML and JSON, and each of the
// others has a file of its name.
#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ListedGraph.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/JsonNode.h"
#include "core/io/text/Source.h"
#include "core/io/text/TextFile.h"

namespace lockstep {

/// Numbers in the edges' labels come before their weights, which to Graphviz are layout hints.
ListedGraph readDot(const std::string &text, std::string_view source, double memoryLimit);

void writeDot(const NamedMatrix &matrix, const TextSink &write);

/// By igraph.
ListedGraph readGml(std::string text, std::string_view source);

/// One network, in any mixture of arcs, edges, their lists and a matrix. igraph's reader is not used, because it gives
/// a whole network one direction, and Pajek itself writes both kinds of section.
ListedGraph readPajek(std::string_view text, std::string_view source);

/// GraphML, with yEd's labels and arrows, or GEXF.
ListedGraph readXmlGraph(const Source &source);

/// The .tra files of PRISM and Storm: a line of counts or "dtmc", then a move on each line, with states from 0.
EntryList readPrism(std::string_view text, std::string_view source);
/// Adds the labels of the .lab and the variables of the .sta that lie beside the list's file. One that cannot be read
/// is left out, with a notice, since most costs do without it.
void addPrismStates(EntryList &list);

// In JSON.

/// Whether it is a list of objects that name two ends.
bool isListOfEdges(const JsonNode &node);

/// Such a list: PyDTMC's, for one.
EntryList readJsonEdges(const JsonNode &edges, const ReadOptions &options);

/// NetworkX's and D3's form, with "nodes", and "links" or "edges".
ListedGraph readNodeLink(const JsonNode &root);

/// {"a": {"b": 1}}, {"a": {"b": {"weight": 1}}} or {"a": ["b"]}.
EntryList readObjectOfObjects(const JsonNode &root, const ReadOptions &options);

} // namespace lockstep
