#pragma once

#include "core/io/text/DelimitedText.h"

namespace lockstep {

/// What a table's titles say that its rows are.
enum class RowsAre {
    Unsaid,
    Starts,
    Ends,
    PerhapsEnds ///< The corner says "to", which may head the columns or the rows.
};

struct Banners {
    std::string rows;
    std::string columns;
};

/// Clears a column that only titles the rows' names ("From"), and removes a line that does, as pandas prints one.
Banners takeBanners(std::vector<CellRow> &rows);

/// Where a header names the rows below it, removes the short lines above and below that table, which may have a year
/// or another number in them. Returns the first such line, or 0.
int takeCaptions(std::vector<CellRow> &rows);

/// `corner` may name both axes, as "From\To" does.
RowsAre rowsAre(const Banners &banners, std::string_view corner);

} // namespace lockstep
