#pragma once

// A sheet or a text table as a spreadsheet shows it: every line is a row, comments and empty ones too.

#include "core/io/text/Source.h"

#include <limits>
#include <optional>
#include <vector>

namespace lockstep {

/// Both corners are included, and count from 0.
struct CellRange {
    int top = 0;
    int left = 0;
    int bottom = std::numeric_limits<int>::max();
    int right = std::numeric_limits<int>::max();

    /// Of "B3:I10", with its corners in any order.
    static std::optional<CellRange> of(std::string_view text);
    std::string text() const;
    bool operator==(const CellRange &) const = default;
};

/// "A" for 0, and "AA" for 26.
std::string letterOfColumn(int column);

/// The rows that the range reaches, each cut to it. A short row stays short.
std::vector<std::vector<std::string>> cellsIn(const Source &table, const CellRange &range);

/// Those cells as a table by themselves, on the same lines. Throws InputError if the range reaches past the last row or
/// column, or holds nothing.
Source croppedTo(const Source &table, const CellRange &range);

} // namespace lockstep
