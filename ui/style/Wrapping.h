#pragma once

#include <QFontMetricsF>
#include <QStringList>

namespace lockstep {

/// Breaks text at spaces and newlines alone, and within a word only if that is wider than a line. Qt's own wrapping
/// breaks within some numbers, such as "(−3.6)". Draw the lines without Qt::TextWordWrap.
QStringList wrappedLines(const QString &text, const QFontMetricsF &metrics, double width);

} // namespace lockstep
