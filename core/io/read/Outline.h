#pragma once

// What a file holds before it is decided how to read it, for those who choose.

#include "core/io/content/Records.h"

namespace lockstep {

struct Outline {
    std::vector<std::string> titles; ///< Empty if it has no columns. Its rows are then its first lines.
    bool hasHeader = false;
    std::vector<Record> rows;
    std::vector<Record> sheet = {}; ///< Its top left corner as a spreadsheet shows it, whatever cells were chosen.
};

/// Throws as readChain() does, if the file or its part cannot be found.
Outline outlineOf(const Source &source, ReadOptions options);

/// The titles of the columns whose values make groups of the rows, other than those that the options read.
std::vector<std::string> groupTitlesOf(const Outline &outline, const ReadOptions &options);

/// What a person says that a table is.
enum class DataKind { Matrix, Moves, Sequences, Panel };

DataKind kindAskedFor(const ReadOptions &options);
/// The likeliest way to read the table as that. It keeps the options' part, cells and rule for dead ends.
ReadOptions optionsFor(DataKind kind, const Outline &outline, const ReadOptions &options);

/// The values by which a table's rows could be split. Throws InputError if it has no such column, or no rows at all.
ColumnValues groupsOf(const Source &source, ReadOptions options, const std::string &title, std::size_t most);

} // namespace lockstep
