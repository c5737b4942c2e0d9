#pragma once

// What the pictures of a plan and of the proof draw alike.

#include <QColor>
#include <QFont>
#include <QRectF>
#include <QStringList>

class QPainter;

namespace lockstep {

/// Of an area above or below 0, from the map that the heatmap gives the bias.
QColor colourOfSign(double value);

/// The first of the texts that fits on one line; empty if none does.
QString firstThatFits(const QStringList &texts, const QFont &font, double width);

/// On one line, without clipping.
void writeLabel(QPainter &painter, const QRectF &place, Qt::Alignment alignment, const QString &text,
                const QColor &colour);
/// A name that is too long is shortened, down to its first letter, and then left out.
void writeName(QPainter &painter, const QRectF &place, const QString &name, const QColor &colour,
               Qt::Alignment alignment = Qt::AlignHCenter);

/// A linear scale up the side of a frame.
struct UprightScale {
    QRectF frame;
    double low = 0;
    double high = 1;

    /// Not limited to the frame.
    double yOf(double value) const;
    double clampedYOf(double value) const;
    /// A few round numbers, at least `spacing` pixels apart.
    std::vector<double> ticks(double spacing) const;
    /// The ticks' labels, to the left of the frame, and a faint rule for each.
    void draw(QPainter &painter, bool hasLabels = true) const;
    /// The room that the labels need.
    double labelWidth(const QFont &font) const;
};

struct EdgeLabel {
    double y;
    QString text;
    QColor colour;
};

/// From `left` on, each as near to its height as the others and `room` let it be.
void writeEdgeLabels(QPainter &painter, std::vector<EdgeLabel> labels, double left, const QRectF &room);

/// The smallest step between ticks that is at least this, and is 1, 2 or 5 times a power of ten.
double roundStep(double least);

} // namespace lockstep
