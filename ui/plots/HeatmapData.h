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
};

struct HeatmapData {
    Matrix values; ///< One that is not finite is drawn grey.
    ColourScale scale;
    HeatmapAxis rows;
    HeatmapAxis columns;
    std::vector<std::uint8_t> marks = {}; ///< Non-zero for each cell that gets a corner mark; may be empty.
    int blockSize = 0;                    ///< If positive, rules divide the cells into square blocks.
    QString quantity = {};                ///< Names the colour bar of an export.
};

/// A cell; or with −1 for one of the two, a whole row or column.
struct CellIndex {
    int row = -1;
    int column = -1;

    bool operator==(const CellIndex &) const = default;
};

} // namespace lockstep
