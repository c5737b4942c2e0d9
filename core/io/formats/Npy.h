#pragma once

#include "core/io/content/NamedMatrix.h"
#include "core/io/content/Table.h"
#include "core/io/text/TextFile.h"

namespace lockstep {

/// A two-dimensional NumPy array of floats, integers or booleans.
Table readNpy(std::string_view bytes, std::string_view source, double memoryLimit = 0);

/// The format has no place for names.
void writeNpy(const NamedMatrix &matrix, const TextSink &write);

/// Throws InputError if a matrix of this shape would make too large a file.
void requireFitsNpy(int rows, int columns);

} // namespace lockstep
