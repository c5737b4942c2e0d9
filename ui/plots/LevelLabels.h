#pragma once

#include <QPolygonF>
#include <QRectF>

namespace lockstep {

/// The label of a horizontal line, in pixels.
struct LevelLabel {
    double lineY = 0;
    QSizeF size;
};

/// A place for each label, just above or below its line, as clear of the other labels, the curves and the other lines
/// as `area` allows. Of equally clear places, it takes the one furthest right. Each curve runs from left to right.
QList<QRectF> placeLevelLabels(const QList<LevelLabel> &labels, const QList<QPolygonF> &curves, const QRectF &area);

} // namespace lockstep
