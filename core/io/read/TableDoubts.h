#pragma once

// Lines of cells that could be taken for something else. Each refusal proposes the readings that are plausible.

#include "core/io/read/TableKinds.h"

namespace lockstep {

/// A spreadsheet takes 1/2 for a day. The dates of a table of records keep to a column or two.
void refuseIfFractionsBecameDates(const TableSample &sample, const ReadOptions &options);

/// Three edges with weights are as square as a matrix. A direction is a hint, but it may be meant for the other
/// chain.
void refuseIfThreeEdges(const TableSample &sample, const ReadOptions &options);

/// What could not be read as a matrix may have been meant as something else.
[[noreturn]] void refuseMatrix(const std::string &cause, const TableSample &sample, const ReadOptions &options);

/// Three columns of whole numbers are edges with weights, or ids with their times and states.
void refuseIfPanel(const TableSample &sample, const ReadOptions &options);

} // namespace lockstep
