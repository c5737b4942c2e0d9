#pragma once

#include "core/base/Text.h"
#include "core/io/content/Content.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// A matrix, full or sparse, or a vector of observations, from a MATLAB file of any version, by matio. It may be a
/// field of a structure, "model.P". Cell arrays called NAME_rows and NAME_columns give its names.
Parsed readMatFile(const Source &source, const ReadOptions &options);

/// A MAT-file of level 5, with the names in the cell arrays NAME_rows and NAME_columns. It does not go through matio,
/// which does not notice when a write fails.
void writeMatFile(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep
