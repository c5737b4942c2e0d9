#pragma once

// Vectors, matrices and dictionaries as R and Python write them, alone or among other statements.

#include "core/io/content/Content.h"

namespace lockstep {

bool looksLikeScript(std::string_view start);

/// With several that could be meant, the options name the variable.
Parsed readScript(std::string_view text, const std::string &source, const ReadOptions &options);

} // namespace lockstep
