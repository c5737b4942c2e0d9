#pragma once

#include "core/io/Table.h"

namespace lockstep {

struct CostReading {
    Matrix cost; ///< A row for each state of X, and a column for each of Y.
    std::vector<std::string> notices;
};

/// Aligns the table with the states by name, or failing that by position. Throws InputError if neither fits.
CostReading costFromTable(Table table, const ExpectedStates &states);
CostReading readCostFile(const std::string &path, const ExpectedStates &states);

/// `choice` is the name of a preset, or else the path of a file.
CostReading readCost(const std::string &choice, const ExpectedStates &states);

} // namespace lockstep
