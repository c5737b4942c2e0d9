#include "ui/widgets/TextLabel.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include "ui/style/Glossary.h"
#include "ui/style/Wrapping.h"
#include <QHelpEvent>
#include <QPainter>
#include <QResizeEvent>
#include <QToolTip>

namespace lockstep {

TextLabel::TextLabel(int lines, double typeScale, QWidget *parent)
    : QWidget(parent), m_colour(theme::ink), m_lines(lines), m_typeScale(typeScale)
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void TextLabel::setText(const QString &text)
{
    if (std::exchange(m_text, text) == text)
        return;
    setAccessibleName(text);
    if (m_isSnug)
        updateGeometry();
    growToFit(m_grownLines);
    update();
}

void TextLabel::growToFit(int leastLines)
{
    constexpr int MostLines = 6;
    if (m_isSnug || !isVisible())
        return;
    const auto needed = wrappedLines(m_text.simplified(), QFontMetricsF(ownFont()), width()).size();
    const int lines = std::clamp(static_cast<int>(needed), leastLines, MostLines);
    if (std::exchange(m_grownLines, lines) != lines)
        updateGeometry();
}

void TextLabel::resizeEvent(QResizeEvent *event)
{
    if (event->size().width() != event->oldSize().width())
        shrinkToFit();
}

void TextLabel::setColour(std::function<QColor()> colour)
{
    m_colour = std::move(colour);
    update();
}

void TextLabel::setBold(bool bold)
{
    m_isBold = bold;
    updateGeometry();
}

void TextLabel::setLines(int lines)
{
    m_lines = lines;
    updateGeometry();
}

QSize TextLabel::sizeHint() const
{
    const QFontMetrics metrics(ownFont());
    return {m_isSnug ? metrics.horizontalAdvance(m_text) + 2 : 40, std::max(m_lines, m_grownLines) * metrics.height()};
}

QSize TextLabel::minimumSizeHint() const
{
    return {0, m_lines * QFontMetrics(ownFont()).height()};
}

bool TextLabel::event(QEvent *event)
{
    if (event->type() == QEvent::Show)
        shrinkToFit();
    const QString tip = event->type() != QEvent::ToolTip || !toolTip().isEmpty()
        ? QString()
        : (m_isCut ? plainToolTip(m_text) : QString()) + (m_isSnug ? QString() : definitionsFor(m_text));
    if (tip.isEmpty())
        return QWidget::event(event);
    QToolTip::showText(static_cast<QHelpEvent *>(event)->globalPos(), tip, this);
    return true;
}

void TextLabel::paintEvent(QPaintEvent * /*event*/)
{
    const QFontMetrics metrics(ownFont());
    const int room = m_isSnug ? 1 : std::max(height() / metrics.height(), 1);
    QStringList lines = wrappedLines(m_text.simplified(), metrics, width());
    m_isCut = lines.size() > room;
    if (m_isCut) {
        lines[room - 1] = metrics.elidedText(lines.mid(room - 1).join(' '), Qt::ElideRight, width() + 1);
        lines.resize(room);
    }

    QPainter painter(this);
    painter.setFont(ownFont());
    painter.setPen(m_colour());
    painter.drawText(rect(), Qt::AlignLeft | Qt::AlignVCenter, lines.join('\n'));
}

QFont TextLabel::ownFont() const
{
    QFont own = font();
    own.setPointSizeF(m_typeScale * QFontInfo(own).pointSizeF());
    if (m_isBold)
        own.setWeight(QFont::DemiBold);
    return own;
}

} // namespace lockstep
