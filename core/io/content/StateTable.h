#pragma once

#include "core/io/content/Table.h"

namespace lockstep {

/// A table with one row and one column for each state, in the same order.
struct StateTable {
    std::vector<std::string> names;
    Matrix weights;
    std::vector<int> tableRows; ///< Where each state's row was in the table; −1 if it had only a column.
};

/// Drops totals and aligns the columns with the rows by name. It takes the values out of `table` and adds to its
/// notices. Throws InputError if the table cannot be square.
StateTable squareUp(Table &table);

/// A refusal of a table for its shape.
std::string notSquare(const Table &table);

} // namespace lockstep
