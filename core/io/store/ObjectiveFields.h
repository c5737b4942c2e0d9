#pragma once

#include "core/io/text/JsonNode.h"
#include "core/problem/Objective.h"

// The objective, as the fields that a project's settings hold.
namespace lockstep {

/// A field that is absent keeps its default, so earlier formats have the long-run cost.
ObjectiveOptions readObjectiveFields(const JsonNode &settings);

} // namespace lockstep
