#pragma once

#include "ui/plots/AxisNames.h"

namespace lockstep {

/// Where the parts of a heatmap go. Cells are square unless wider ones would let their numbers or names fit, or the
/// map would be a sliver. A part that is left out has an empty rectangle.
struct HeatmapLayout {
    enum class Detail {
        Compact, ///< No titles or colour bar.
        Full,
        Export ///< Names get more room, and the colour bar is named.
    };

    QRectF frame = {0, 0, 1, 1}; ///< Of the cells.
    QSizeF marginals = {0, 0};   ///< Their room to the right of the frame, and above it.
    NameLane rowNames = {};
    NameLane columnNames = {};
    QRectF rowTitle = {};
    QRectF columnTitle = {};
    QRectF colourBar = {};
    QRectF bounds = {}; ///< Of all of them, centred in the room.

    /// There must be some values.
    static HeatmapLayout of(const HeatmapData &data, const QSizeF &room, const QFont &font, Detail detail);
};

} // namespace lockstep
