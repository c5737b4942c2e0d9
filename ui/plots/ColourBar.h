#pragma once

#include "ui/style/ColourScale.h"

#include <QFontMetricsF>

class QPainter;

namespace lockstep {

/// With its numbers. It is the same for most scales, so that the cells beside it hold still.
double colourBarWidth(const ColourScale &scale, const QFontMetricsF &metrics);

/// The key to a scale, at the left of `place`, in the painter's font. A quantity runs up the right edge.
void drawColourBar(QPainter &painter, const ColourScale &scale, const QRectF &place, const QString &quantity);

} // namespace lockstep
