#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/text/LazyLibrary.h"

namespace lockstep {

/// Refuses a MAT-file of version 7.3, as `file`, if its cells and structures nest too deeply or hold themselves.
/// Such a file is HDF5, which finds other damage itself. `matio` brings that library with it.
void checkHdfMatFile(LazyLibrary &matio, const std::string &path, const EntryList &file);

} // namespace lockstep
