#pragma once

#include "core/base/Matrix.h"
#include "ui/style/ColourScale.h"

#include <QStringList>

namespace lockstep {

/// The rows or the columns of a heatmap.
struct HeatmapAxis {
    QString title;
    QColor colour;
    QStringList names;
    std::vector<double> marginal = {}; ///< Bars beside the cells; may be empty.
    std::vector<double> target = {};   ///< Ticks that the bars should reach; may be empty.
    std::vector<int> order = {};       ///< The index to show at each place; empty for the given order.

    /// Both leave −1, and an index that is out of range, as it is.
    int indexAt(int place) const { return place >= 0 && place < std::ssize(order) ? order[place] : place; }
    int placeOf(int index) const;
};

struct HeatmapData {
    Matrix values; ///< One that is not finite is drawn grey.
    ColourScale scale;
    HeatmapAxis rows;
    HeatmapAxis columns;
    std::vector<std::uint8_t> marks = {}; ///< Non-zero for each cell that gets a corner mark; may be empty.
    int blockSize = 0;                    ///< If positive, rules divide the cells into square blocks.
    QString quantity = {};                ///< Names the colour bar of an export.
    bool hasAreas = false; ///< The values are masses, which a small map on a linear scale draws as squares.
    /// Non-zero for each cell that plays no part, and so is left uncoloured; may be empty.
    std::vector<std::uint8_t> absent = {};
};

/// With its rows and columns moved to their places, and no order left.
HeatmapData inShownOrder(const HeatmapData &data);

/// A cell; or with −1 for one of the two, a whole row or column.
struct CellIndex {
    int row = -1;
    int column = -1;

    bool operator==(const CellIndex &) const = default;
};

} // namespace lockstep
