#pragma once

#include <QPainter>
#include <QString>

namespace lockstep {

/// Words that may hold mathematics, in two forms. Only typeset() makes markup, so users' text stays text.
struct RichText {
    QString plain;
    QString html;

    static RichText of(const QString &text) { return {text, text.toHtmlEscaped()}; }

    RichText &operator+=(const RichText &more);
    friend RichText operator+(RichText first, const RichText &second) { return first += second; }
    bool operator==(const RichText &) const = default;
};

/// When it is wrapped at this width.
int heightOf(const RichText &text, const QFont &font, int width);
/// In the painter's font and colour, wrapped, and at the top of the place or else in its middle.
void drawRichText(QPainter &painter, const QRect &place, const RichText &text, Qt::Alignment alignment = Qt::AlignTop);

} // namespace lockstep
