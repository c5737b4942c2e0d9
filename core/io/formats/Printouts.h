#pragma once

// What R, pandas, MATLAB and Octave print.

#include "core/io/text/Source.h"

#include <optional>

namespace lockstep {

/// A table whose columns are only aligned, as cells on the same lines. It may be wrapped into blocks, or scaled by a
/// common factor. Nothing if it is no such table. Throws InputError if part of it was left out of the print.
std::optional<Source> cellsOfPrintedTable(const Source &source, std::string_view start);

/// R's vectors, whose lines begin with [1], [9], …, as sequences.
std::optional<Source> sequencesOfPrintedVectors(const Source &source, std::string_view start);

} // namespace lockstep
