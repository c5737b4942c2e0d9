#pragma once

#include "core/base/Notice.h"
#include "core/io/content/Table.h"
#include "core/io/text/DelimitedText.h"

namespace lockstep {

/// Where the numbers lie among titles, names, padding and footnotes.
struct TableLayout {
    int firstRow = 0;
    int rowCount = 0;
    int firstColumn = 0;
    int columnCount = 0;
    bool hasRowNames = false; ///< In the column before the first.
    std::vector<std::string> columnNames;
    std::string corner;
    Notices notices;
};

/// Throws InputError if there are no numbers, or the header does not fit them.
TableLayout findLayout(std::span<const CellRow> rows, std::string_view source, const ExpectedStates &expected,
                       std::optional<bool> hasHeader);

/// Whether the first column repeats the first row, which settles that they are names, whatever they look like.
/// The rows may be only the first few.
bool namesItself(std::span<const CellRow> rows);

} // namespace lockstep
