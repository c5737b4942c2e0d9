#pragma once

#include "core/io/content/Content.h"
#include "core/io/text/Archive.h"

namespace lockstep {

/// A sparse matrix as SciPy saves it, or one of NumPy's named arrays. An array of texts beside a matrix names its
/// states.
Parsed readNpz(Archive &archive, const std::string &source, const ReadOptions &options);

} // namespace lockstep
