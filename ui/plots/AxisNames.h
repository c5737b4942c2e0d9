#pragma once

#include "ui/plots/HeatmapData.h"

#include <QFontMetricsF>

class QPainter;

namespace lockstep {

/// From a heatmap's cells to the ends of their names.
inline constexpr double NameGap = 6;

/// Where the names of a heatmap's rows or columns go.
struct NameLane {
    QRectF rect; ///< Against the cells in view.
    bool isOfRows = false;
    bool isTurned = false;
    double longest = 0; ///< A longer name is shortened.
    double start = 0;   ///< Of the first cell, which may be out of view.
    double pitch = 1;
    QColor colour = {};
};

double widestOf(const QStringList &names, const QFontMetricsF &metrics);

/// Names every cell that has room. Where they thin out, numbers in order go by twos, fives or tens, and other names by
/// their mass.
void drawAxisNames(QPainter &painter, const HeatmapAxis &content, const NameLane &lane);

/// Only the letter of "X" or "X: seattle" takes the colour. Words run upwards in a tall place.
void drawAxisTitle(QPainter &painter, const QString &title, const QColor &colour, const QRectF &place);

} // namespace lockstep
