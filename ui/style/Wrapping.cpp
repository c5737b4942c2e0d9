#include "ui/style/Wrapping.h"

#include <QTextBoundaryFinder>

namespace lockstep {
namespace {

/// At least one whole character's.
qsizetype lengthThatFits(const QString &word, const QFontMetricsF &metrics, double width)
{
    QTextBoundaryFinder characters(QTextBoundaryFinder::Grapheme, word);
    qsizetype length = characters.toNextBoundary();
    while (characters.toNextBoundary() > 0 && metrics.horizontalAdvance(word.first(characters.position())) <= width)
        length = characters.position();
    return length;
}

} // namespace

QStringList wrappedLines(const QString &text, const QFontMetricsF &metrics, double width)
{
    QStringList lines;
    for (const QString &paragraph : text.split('\n')) {
        QString line;
        for (const QString &word : paragraph.split(' ', Qt::SkipEmptyParts)) {
            if (!line.isEmpty() && metrics.horizontalAdvance(line + ' ' + word) <= width) {
                line += ' ' + word;
                continue;
            }
            if (!line.isEmpty())
                lines << line;
            line = word;
            while (!line.isEmpty() && metrics.horizontalAdvance(line) > width) {
                lines << line.first(lengthThatFits(line, metrics, width));
                line.remove(0, lines.back().size());
            }
        }
        if (!line.isEmpty() || paragraph.isEmpty())
            lines << line;
    }
    return lines;
}

} // namespace lockstep
