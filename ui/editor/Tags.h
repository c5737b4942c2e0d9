#pragma once

#include "ui/editor/DiagramScene.h"

namespace lockstep {

/// Finds room beside a diagram's states and arrows for more text, clear of its numbers and of each other.
class TagPlacer {
public:
    explicit TagPlacer(const DiagramScene &scene);

    /// Empty if it would cover something, unless it is `needed`, when it covers the least that it can.
    QRectF place(const QString &text, const QPointF &centre, double clearance, bool needed);
    /// Of all that were placed.
    const QRectF &bounds() const { return m_bounds; }

private:
    const DiagramScene &m_scene;
    std::vector<QRectF> m_taken;
    QRectF m_bounds;
};

} // namespace lockstep
