#include "ui/plots/HeatmapData.h"

#include <algorithm>

namespace lockstep {
namespace {

HeatmapAxis reordered(const HeatmapAxis &axis)
{
    const auto moved = [&](auto items) {
        const auto given = items;
        for (int place = 0; place < std::ssize(given); ++place)
            items[place] = given[axis.indexAt(place)];
        return items;
    };
    return {axis.title, axis.colour, moved(axis.names), moved(axis.marginal), moved(axis.target)};
}

} // namespace

int HeatmapAxis::placeOf(int index) const
{
    const auto found = std::ranges::find(order, index);
    return found == order.end() ? index : static_cast<int>(found - order.begin());
}

HeatmapData inShownOrder(const HeatmapData &data)
{
    const int width = data.values.columns();
    HeatmapData shown{Matrix(data.values.rows(), width),
                      data.scale,
                      reordered(data.rows),
                      reordered(data.columns),
                      data.marks,
                      data.blockSize,
                      data.quantity,
                      data.hasAreas,
                      data.absent};
    std::vector<int> columns(width);
    for (int place = 0; place < width; ++place)
        columns[place] = data.columns.indexAt(place);
    for (int place = 0; place < data.values.rows(); ++place) {
        const int row = data.rows.indexAt(place);
        std::ranges::transform(columns, &shown.values(place, 0),
                               [line = data.values.row(row)](int column) { return line[column]; });
        for (const auto flags : {&HeatmapData::marks, &HeatmapData::absent})
            if (!(data.*flags).empty())
                std::ranges::transform(columns, &(shown.*flags)[place * width],
                                       [line = &(data.*flags)[row * width]](int column) { return line[column]; });
    }
    return shown;
}

} // namespace lockstep
