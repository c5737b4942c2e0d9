#pragma once

#include "core/io/content/ReadOptions.h"
#include "core/io/text/DelimitedText.h"

namespace lockstep {

/// Which cells of a list's lines are the ends of an edge.
struct EdgeColumns {
    std::size_t from = 0;
    std::size_t to = 1;
    std::vector<std::string> titles; ///< With no header, 1, 2, ….
    std::size_t firstRow = 0;
    bool hasHeader = false;
    bool isHeaderGuessed = false; ///< Only because its words occur nowhere else.
    bool areNamed = false;        ///< As from and to, in any of the usual words.
    bool sayDirected = false;
};

/// There must be a row. The last of the `comments` above the rows may be the header.
EdgeColumns findEdgeColumns(std::span<const CellRow> rows, std::span<const std::string_view> comments,
                            const ReadOptions &options);

/// Whether the column counts up by one from row to row.
bool isRowNumbering(std::span<const CellRow> rows, std::size_t column);

/// Whether some value of one column occurs in the other.
bool shareValues(std::span<const CellRow> rows, std::size_t first, std::size_t second);

} // namespace lockstep
