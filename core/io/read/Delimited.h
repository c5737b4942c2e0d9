#pragma once

#include "core/io/content/Content.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// Decides whether lines of cells are a matrix, a list of edges, sequences or a table of observations, and reads them.
Content readDelimited(const Source &source, const ReadOptions &options, const ExpectedStates &expected);

} // namespace lockstep
