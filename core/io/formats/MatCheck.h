#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/LazyLibrary.h"

namespace lockstep {

/// The names of the variables that are whole, but that matio cannot read.
struct MatOddities {
    std::vector<std::string> objects; ///< Such as tables and maps.
    /// Those that are or hold a sparse logical matrix from Octave, which marks it as a full one.
    std::vector<std::string> withOctaveLogicals;
    /// Those that are not compressed and overstate their size, so that matio misses the start of the next.
    std::vector<std::string> hidingTheNext;
};

/// Goes through a MAT-file of level 4 or 5 in constant memory, and refuses it as `file` unless every variable is whole,
/// has as many numbers as its size says, and passes its checksum. matio would put zeros for what it cannot read.
MatOddities checkMatFile(const std::string &path, const EntryList &file, const ReadOptions &options);

/// Refuses a MAT-file of version 7.3, as `file`, if its cells and structures nest too deeply or hold themselves.
/// Such a file is HDF5, which finds other damage itself. `matio` brings that library with it.
void checkHdfMatFile(LazyLibrary &matio, const std::string &path, const EntryList &file);

} // namespace lockstep
