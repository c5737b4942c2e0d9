#pragma once

// Symmetric costs of which only half is written.

#include "core/io/content/Table.h"

namespace lockstep {

/// If each of the last rows is one cell longer than the one before, fills them out with blanks.
void padStaircase(std::vector<CellRow> &rows);

/// Blanks are NaN. If they fill one side of the diagonal and no more, gives them the other side's values, gives
/// the diagonal's 0, and returns true. As in R's print of a dist, the first row and the last column may be absent.
bool mirrorTriangle(Table &table);

} // namespace lockstep
