#include "ui/widgets/Choice.h"

#include "ui/style/FlatStyle.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include <QAbstractItemView>
#include <QLabel>
#include <QPainter>
#include <QWheelEvent>

namespace lockstep {
namespace {

constexpr int ChoicePadding = 9;
constexpr int RoomForArrow = 22;
constexpr int WidestChoiceInLines = 20; // a state's name can be of any length

} // namespace

QLabel *questionWords(const QString &text)
{
    auto *label = new QLabel(text);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QSize sizeOfChoice(const QWidget &control, const QString &text)
{
    const QFontMetrics metrics = control.fontMetrics();
    return {std::min(metrics.horizontalAdvance(text), WidestChoiceInLines * metrics.height()) + ChoicePadding
                + RoomForArrow + 2,
            controlHeight(control)};
}

void paintChoice(QWidget &control, const QString &text)
{
    QPainter painter(&control);
    painter.setOpacity(control.isEnabled() ? 1 : 0.4);
    const QColor edge = theme::blend(theme::tint(), theme::pairColour(), control.underMouse() ? 0.5 : 0.15);
    drawRounded(painter, control.rect(), theme::tint(), control.hasFocus() ? theme::pairColour() : edge,
                control.hasFocus() ? 2 : 1);
    const QRect words = control.rect().adjusted(ChoicePadding, 0, -RoomForArrow, 0);
    painter.setPen(theme::pairColour());
    painter.drawText(words, Qt::AlignVCenter, control.fontMetrics().elidedText(text, Qt::ElideRight, words.width()));

    const QPointF tip(control.width() - 12, control.height() / 2.0 + 3);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::pairColour());
    painter.drawPolygon(QPolygonF({tip, tip + QPointF(-4, -5), tip + QPointF(4, -5)}));
}

ChoiceBox::ChoiceBox(const QString &name, const QString &toolTip)
{
    describe(this, name, toolTip);
    setFocusPolicy(Qt::TabFocus);
    setAttribute(Qt::WA_Hover);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    connect(this, &QComboBox::currentTextChanged, this, &QWidget::updateGeometry);
}

QString ChoiceBox::shownText() const
{
    return currentIndex() < 0 ? placeholderText() : currentText();
}

QSize ChoiceBox::sizeHint() const
{
    return sizeOfChoice(*this, shownText());
}

QSize ChoiceBox::minimumSizeHint() const
{
    return sizeOfChoice(*this, shownText().left(6));
}

void ChoiceBox::showPopup()
{
    view()->setMinimumWidth(std::min(view()->sizeHintForColumn(0), WidestChoiceInLines * fontMetrics().height())
                            + RoomForArrow);
    QComboBox::showPopup();
}

void ChoiceBox::paintEvent(QPaintEvent * /*event*/)
{
    paintChoice(*this, shownText());
}

void ChoiceBox::wheelEvent(QWheelEvent *event)
{
    event->ignore();
}

} // namespace lockstep
