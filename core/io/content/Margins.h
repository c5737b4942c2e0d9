#pragma once

#include "core/io/content/Table.h"

namespace lockstep {

/// Drops the rows and columns of a chain's table that are no states, with a notice: totals, in any language since
/// their numbers give them away, whatever stands beyond them, and columns beside rows that already sum to 1.
void dropMargins(Table &table);

} // namespace lockstep
