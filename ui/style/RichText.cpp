#include "ui/style/RichText.h"

#include <QAbstractTextDocumentLayout>
#include <QRegularExpression>
#include <QTextDocument>
#include <QtMath>

namespace lockstep {

namespace {

/// Qt would break a line within "(−3.6)" or "(sun, rain)".
QString withNumbersAndPairsUnbroken(QString html)
{
    static const QRegularExpression pair(R"(\((\w+), (\w+)\))");
    static const QRegularExpression minus(R"((?<=\()−|−(?=\d))");
    return html.replace(pair, "(\\1,\u00a0\\2)").replace(minus, "\u2060−\u2060").replace(" \u2060", " ");
}

void layOut(QTextDocument &document, const RichText &text, const QFont &font, int width)
{
    document.setDocumentMargin(0);
    document.setDefaultFont(font);
    document.setHtml("<p>" + withNumbersAndPairsUnbroken(text.html).replace('\n', "<br>") + "</p>");
    document.setTextWidth(width);
}

} // namespace

RichText &RichText::operator+=(const RichText &more)
{
    plain += more.plain;
    html += more.html;
    return *this;
}

int heightOf(const RichText &text, const QFont &font, int width)
{
    QTextDocument document;
    layOut(document, text, font, width);
    return qCeil(document.size().height());
}

void drawRichText(QPainter &painter, const QRect &place, const RichText &text, Qt::Alignment alignment)
{
    QTextDocument document;
    layOut(document, text, painter.font(), place.width());
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, painter.pen().color());
    const double spare = alignment.testFlag(Qt::AlignVCenter) ? place.height() - document.size().height() : 0;
    painter.save();
    painter.translate(place.left(), place.top() + std::max(qRound(spare / 2), 0));
    document.documentLayout()->draw(&painter, context);
    painter.restore();
}

} // namespace lockstep
