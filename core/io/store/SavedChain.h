#pragma once

// Reads one chain of a project file. Every failure is an InputError that names the place.

#include "core/io/formulas/Formula.h"
#include "core/io/text/JsonNode.h"
#include "core/project/ChainDraft.h"

namespace lockstep {

/// `version` is the file's format. The formulas of arrows are read, but their values are left as they were saved.
ChainDraft readSavedChain(const JsonNode &node, int version, const Parameters &parameters);

/// None if the node is not present.
std::vector<std::string> textsIn(const JsonNode &node);

} // namespace lockstep
