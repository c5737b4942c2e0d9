#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/JsonNode.h"

namespace lockstep {

/// Whether it is a list of objects that name two ends.
bool isListOfEdges(const JsonNode &node);

/// Such a list: PyDTMC's, for one.
EntryList readJsonEdges(const JsonNode &edges, const ReadOptions &options);

/// NetworkX's and D3's form, with "nodes", and "links" or "edges".
EntryList readNodeLink(const JsonNode &root, const ReadOptions &options);

/// {"a": {"b": 1}}, {"a": {"b": {"weight": 1}}} or {"a": ["b"]}.
EntryList readObjectOfObjects(const JsonNode &root, const ReadOptions &options);

} // namespace lockstep
