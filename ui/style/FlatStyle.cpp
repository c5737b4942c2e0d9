#include "ui/style/FlatStyle.h"

#include "ui/style/Theme.h"

#include <QPainter>
#include <QStyleOption>

namespace lockstep {
namespace {

bool hasKeyboardFocus(const QStyleOption &option)
{
    return option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

void drawProgress(QPainter &painter, const QStyleOptionProgressBar &bar)
{
    const double span = bar.maximum - bar.minimum;
    QRectF done = bar.rect;
    done.setWidth(span > 0 ? done.width() * std::max(bar.progress - bar.minimum, 0) / span : done.width());
    if (done.width() > 2)
        drawRounded(painter, done, theme::faded(theme::pairColour(), span > 0 ? 0.35 : 0.12));
}

void drawCheckBox(QPainter &painter, const QStyleOption &box)
{
    const bool isOn = box.state.testFlag(QStyle::State_On);
    const QRectF place = box.rect;
    const QColor colour = box.state.testFlag(QStyle::State_Enabled) ? theme::pairColour() : theme::outline();
    drawRounded(painter, place, isOn ? colour : theme::paper(), isOn ? colour : theme::mutedInk());
    const auto at = [&](double x, double y) {
        return place.topLeft() + QPointF(x * place.width(), y * place.height());
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(isOn ? QPen(theme::paper(), 1.8) : QPen(Qt::NoPen));
    painter.drawPolyline(QPolygonF({at(0.25, 0.52), at(0.43, 0.7), at(0.76, 0.3)}));
    painter.restore();
}

void drawSlider(QPainter &painter, const QStyleOption &slider, double knobX)
{
    const QColor colour = slider.state.testFlag(QStyle::State_Enabled) ? theme::pairColour() : theme::outline();
    const QPointF knob(knobX, QRectF(slider.rect).center().y());
    const QPointF left(slider.rect.left() + 3, knob.y());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::outline(), 4, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(left, QPointF(slider.rect.right() - 2, knob.y()));
    painter.setPen(QPen(colour, 4, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(left, knob);
    painter.setPen(QPen(colour, 2));
    painter.setBrush(slider.state.testFlag(QStyle::State_HasFocus) ? colour : theme::paper());
    painter.drawEllipse(knob, 6, 6);
    painter.restore();
}

} // namespace

void drawRounded(QPainter &painter, const QRectF &place, const QColor &fill, const QColor &outline, double outlineWidth)
{
    const double inset = outlineWidth / 2;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outline.alpha() > 0 ? QPen(outline, outlineWidth) : QPen(Qt::NoPen));
    painter.setBrush(fill);
    const double radius = std::min<double>(theme::Radius, std::min(place.width(), place.height()) / 4);
    painter.drawRoundedRect(place.adjusted(inset, inset, -inset, -inset), radius, radius);
    painter.restore();
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption *option, const QWidget *widget) const
{
    return metric == PM_DockWidgetSeparatorExtent || metric == PM_ScrollBarExtent
        ? theme::Gap
        : QProxyStyle::pixelMetric(metric, option, widget);
}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption *option, QPainter *painter,
                              const QWidget *widget) const
{
    if (element == PE_PanelButtonCommand) {
        const auto *const button = qstyleoption_cast<const QStyleOptionButton *>(option);
        const bool isMarked =
            hasKeyboardFocus(*option) || (button && button->features.testFlag(QStyleOptionButton::DefaultButton));
        const bool isLive =
            option->state.testFlag(State_Enabled) && option->state.testAnyFlags(State_MouseOver | State_Sunken);
        drawRounded(*painter, option->rect, isLive ? theme::tint() : option->palette.button().color(),
                    isMarked ? theme::pairColour() : theme::outline());
    } else if (element == PE_IndicatorCheckBox) {
        drawCheckBox(*painter, *option);
    } else if (element == PE_PanelMenu || element == PE_FrameMenu) {
        // It leaves no brush, since the highlighted entry is outlined with whichever it finds.
        painter->fillRect(option->rect, element == PE_PanelMenu ? theme::paper() : Qt::transparent);
        painter->setPen(theme::outline());
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
    } else if (element != PE_IndicatorDockWidgetResizeHandle && element != PE_FrameTabBarBase) {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption *option, QPainter *painter,
                            const QWidget *widget) const
{
    const auto *const bar = qstyleoption_cast<const QStyleOptionProgressBar *>(option);
    if (element == CE_TabBarTabShape) {
        if (option->state.testFlag(State_Selected))
            drawRounded(*painter, option->rect.adjusted(0, 3, 0, 0), theme::paper(), theme::outline());
    } else if (bar && element == CE_ProgressBarGroove) {
        drawRounded(*painter, option->rect, theme::paper(), theme::outline());
    } else if (bar && element == CE_ProgressBarContents) {
        drawProgress(*painter, *bar);
    } else if (bar && element == CE_ProgressBarLabel) {
        painter->setPen(theme::ink());
        painter->drawText(option->rect, Qt::AlignCenter, bar->text);
    } else if (element == CE_HeaderSection || element == CE_HeaderEmptyArea) {
        painter->fillRect(option->rect, theme::paper());
        painter->fillRect(option->rect.adjusted(0, option->rect.height() - 1, 0, 0), theme::rule());
    } else if (element == CE_MenuBarEmptyArea) {
        painter->fillRect(option->rect, theme::backdrop());
    } else if (const auto *item = qstyleoption_cast<const QStyleOptionMenuItem *>(option);
               item && element == CE_MenuBarItem) {
        const bool isOpen = option->state.testFlag(State_Selected);
        painter->fillRect(option->rect, isOpen ? theme::tint() : theme::backdrop());
        painter->setPen(isOpen ? theme::ink() : theme::mutedInk());
        painter->drawText(option->rect,
                          Qt::AlignCenter
                              | (option->state.testFlag(State_HasFocus) ? Qt::TextShowMnemonic : Qt::TextHideMnemonic),
                          item->text);
    } else {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex *option, QPainter *painter,
                                   const QWidget *widget) const
{
    const auto *const slider = qstyleoption_cast<const QStyleOptionSlider *>(option);
    if (slider && control == CC_ScrollBar) {
        painter->fillRect(option->rect, theme::paper());
        drawRounded(*painter, subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2),
                    option->state.testFlag(State_MouseOver) ? theme::mutedInk() : theme::outline());
    } else if (slider && control == CC_Slider && slider->orientation == Qt::Horizontal) {
        drawSlider(*painter, *option, QRectF(subControlRect(control, option, SC_SliderHandle, widget)).center().x());
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

} // namespace lockstep
