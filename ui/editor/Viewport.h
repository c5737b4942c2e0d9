#pragma once

#include "core/project/ChainDraft.h"

#include <QPointF>
#include <QSizeF>

namespace lockstep {

/// Where a diagram's places fall on the screen.
struct Viewport {
    double scale = 1;
    QPointF origin;

    /// Centres the states in `size`, with room for their loops and labels.
    static Viewport fitting(const ChainDraft &chain, const QSizeF &size, double lineHeight);

    QPointF toScreen(Point point) const { return origin + scale * QPointF(point.x, point.y); }
    Point toDiagram(const QPointF &point) const;
    Viewport zoomed(double factor, const QPointF &fixedPoint) const;
};

} // namespace lockstep
