#pragma once

#include "core/base/TextSink.h"
#include "core/io/content/NamedMatrix.h"

namespace lockstep {

/// A MAT-file of level 5, with the names in the cell arrays NAME_rows and NAME_columns. It does not go through matio,
/// which does not notice when a write fails.
void writeMatFile(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep
