#pragma once

#include "core/base/Notice.h"
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace lockstep {

/// One field of delimited text. It points into that text.
struct Cell {
    enum class Kind : char {
        Blank, ///< Empty, or a dash.
        Number,
        Missing, ///< NA, NaN, an infinity or a spreadsheet error.
        Text
    };

    std::string_view raw;
    double number = 0;
    Kind kind = Kind::Blank;

    bool isFilled() const { return !raw.empty(); }
    /// With doubled quotes undone.
    std::string text() const;
};

struct CellRow {
    int line = 0; ///< From 1.
    std::vector<Cell> cells;

    /// Past its end, a blank.
    Cell at(std::size_t column) const { return column < cells.size() ? cells[column] : Cell(); }
    std::ptrdiff_t count(Cell::Kind kind) const { return std::ranges::count(cells, kind, &Cell::kind); }
    /// Whether a cell has exactly this text.
    bool has(std::string_view text) const { return std::ranges::count(cells, text, &Cell::raw) > 0; }
    /// Without the empty cells at its end.
    std::size_t filledWidth() const;
    std::vector<std::string> texts() const;
};

Cell cellOf(std::string_view raw);

/// Splits text at the separator, or for 0 at whichever of tab, semicolon, comma, bar and space yields the most numbers.
/// Leaves out empty rows and comments, with a notice of comments among the rows.
/// Throws InputError for a quote that is never closed.
std::vector<CellRow> splitDelimited(std::string_view text, std::string_view source, char separator = 0,
                                    Notices *notices = nullptr);

Notice noticeOfComments(std::string_view source, long long count, int firstLine);

/// The separator that splitDelimited() would choose. A space stands for any run of spaces and tabs.
char separatorOf(std::string_view text);

/// For a table that may have few numbers: the first of tab, semicolon, comma and bar that cuts most of its lines.
char separatorOfWords(std::string_view text);

/// Enough rows to recognise a layout by. It does not mind a text that is cut short.
std::vector<CellRow> firstRowsOf(std::string_view text, char separator = 0);

/// Adds a line of cells that read back as they are, with tabs between them.
void appendCells(std::string &text, std::span<const std::string> cells);

/// A field for a table with this separator. One that a spreadsheet would run as a formula gets a leading
/// apostrophe, which Cell::text() takes off again.
std::string textField(std::string_view text, char separator);

} // namespace lockstep
