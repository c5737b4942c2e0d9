#pragma once

#include "core/io/content/Table.h"

namespace lockstep {

/// Drops the rows and columns of a chain's table that are no states, with a notice: totals, in any language since
/// their numbers give them away, whatever stands beyond them, and columns beside rows that already sum to 1.
void dropMargins(Table &table);

/// Where the first row names the states of the first column, removes its other columns that hold only words, such as
/// notes. Returns their titles.
std::vector<std::string> takeColumnsOfWords(std::vector<CellRow> &rows);

} // namespace lockstep
