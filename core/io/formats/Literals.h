#pragma once

#include "core/io/content/Content.h"

namespace lockstep {

// Vectors, matrices and dictionaries as R and Python write them, alone or among other statements.

bool looksLikeScript(std::string_view start);

/// With several that could be meant, the options name the variable.
Parsed readScript(std::string_view text, const std::string &source, const ReadOptions &options);

// Matrices as NumPy, MATLAB, Julia and JSON write them: [[1, 0], [0, 1]] or [1 0; 0 1].

/// In a script, other statements may come first.
bool looksLikeArrayLiteral(std::string_view start, bool isScript);

/// With several assignments, the options name the variable.
Table readArrayLiteral(std::string_view text, std::string_view source, const ReadOptions &options);

} // namespace lockstep
