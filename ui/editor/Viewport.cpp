#include "ui/editor/Viewport.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

Viewport Viewport::fitting(const ChainDraft &chain, const QSizeF &size, double lineHeight)
{
    const QPointF middle(size.width() / 2, size.height() / 2);
    if (chain.size() == 0)
        return {lineHeight / 20, middle};
    const auto [left, right] = std::ranges::minmax(chain.positions(), {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(chain.positions(), {}, &Point::y);
    bool hasLoops = false;
    for (int state = 0; state < chain.size(); ++state)
        hasLoops |= chain.row(state).find(state) != nullptr;
    const double border = StateSpacing * (hasLoops ? 0.9 : 0.5);
    const double labels = hasLoops && chain.size() <= 12 ? 3.6 * lineHeight : 8;
    const double scale =
        std::min({(size.width() - labels) / (right.x - left.x + border),
                  (size.height() - 8) / (bottom.y - top.y + StateSpacing * (hasLoops ? 0.63 : 0.5)), lineHeight / 10});
    const double positive = std::max(scale, 1e-7);
    return {positive, middle - positive * QPointF(left.x + right.x, top.y + bottom.y) / 2};
}

Point Viewport::toDiagram(const QPointF &point) const
{
    constexpr double Farthest = 1e8;
    const QPointF place = (point - origin) / scale;
    return {std::round(std::clamp(place.x(), -Farthest, Farthest)),
            std::round(std::clamp(place.y(), -Farthest, Farthest))};
}

Viewport Viewport::zoomed(double factor, const QPointF &fixedPoint) const
{
    const double newScale = std::clamp(scale * factor, std::min(scale, 0.005), 5.0);
    return {newScale, fixedPoint + (origin - fixedPoint) * newScale / scale};
}

} // namespace lockstep
