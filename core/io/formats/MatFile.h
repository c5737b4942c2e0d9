#pragma once

#include "core/io/content/Content.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"
#include "core/io/text/TextFile.h"

namespace lockstep {

/// A full or sparse matrix from a MATLAB file of any version, by matio. Cell arrays called NAME_rows and NAME_columns
/// give its names.
Content readMatFile(const Source &source, const ReadOptions &options);

void writeMatFile(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep
