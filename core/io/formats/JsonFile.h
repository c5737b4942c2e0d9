#pragma once

#include "core/io/content/Content.h"
#include "core/io/text/JsonNode.h"

namespace lockstep {

/// Finds what a JSON value holds: a matrix with or without names, a model, a graph, sequences or a table's rows.
Parsed readJson(const JsonNode &root, const ReadOptions &options);

} // namespace lockstep
