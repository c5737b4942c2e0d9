#pragma once

#include <QPolygonF>
#include <QRectF>

namespace lockstep {

/// The label of a horizontal line or of a curve, in pixels.
struct LevelLabel {
    double lineY = 0;
    QSizeF size;
    QPolygonF curve = {}; ///< If it is given, it stands in for `lineY`.
};

/// A place for each label, just above or below its line, as clear of the other labels, the curves and the other lines
/// as `area` allows. Of equally clear places, it takes the one furthest right; but for curves, which tend to meet
/// there, the one furthest left. Each curve runs from left to right.
QList<QRectF> placeLevelLabels(const QList<LevelLabel> &labels, const QList<QPolygonF> &curves, const QRectF &area);

} // namespace lockstep
