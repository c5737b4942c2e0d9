#pragma once

// Matrices as NumPy, MATLAB, Julia and JSON write them: [[1, 0], [0, 1]] or [1 0; 0 1].

#include "core/io/content/ReadOptions.h"
#include "core/io/content/Table.h"

namespace lockstep {

/// In a script, other statements may come first.
bool looksLikeArrayLiteral(std::string_view start, bool isScript);

/// With several assignments, the options name the variable.
Table readArrayLiteral(std::string_view text, std::string_view source, const ReadOptions &options);

} // namespace lockstep
