#pragma once

#include "core/io/text/JsonNode.h"
#include "core/project/OwnCoupling.h"

namespace lockstep {

/// The plans' marginals are checked when the coupling is made, since a saved chain may be half drawn.
OwnCoupling readOwnCoupling(const JsonNode &node, int xSize, int ySize);

} // namespace lockstep
