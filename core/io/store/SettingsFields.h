#pragma once

#include "core/io/text/JsonNode.h"
#include "core/project/Project.h"

namespace lockstep {

/// Reads a project's "settings". A field that is absent keeps its default, so earlier formats have the long-run cost.
void readSettings(const JsonNode &settings, Project &project);

} // namespace lockstep
