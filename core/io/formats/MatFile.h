#pragma once

#include "core/io/Detection.h"
#include "core/io/NamedMatrix.h"
#include "core/io/TextFile.h"

namespace lockstep {

/// A full or sparse matrix from a MATLAB file of any version, by matio. Cell arrays called NAME_rows and NAME_columns
/// give its names.
Content readMatFile(const Source &source, const ReadOptions &options);

void writeMatFile(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep
