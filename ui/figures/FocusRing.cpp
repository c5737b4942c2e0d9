#include "ui/figures/FocusRing.h"

#include "ui/style/Theme.h"

#include <QEvent>
#include <QPainter>

namespace lockstep {

/// Qt sets this attribute, and its own controls show their focus by it, but it never clears it.
bool cameByTab(const QWidget &widget)
{
    return widget.window()->testAttribute(Qt::WA_KeyboardFocusChange);
}

void forgetTab(QWidget &widget)
{
    if (!cameByTab(widget))
        return;
    widget.window()->setAttribute(Qt::WA_KeyboardFocusChange, false);
    if (QWidget *const focused = widget.window()->focusWidget())
        focused->update();
}

FocusRing::FocusRing(QWidget *owner) : QWidget(owner)
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    owner->installEventFilter(this);
}

bool FocusRing::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut) {
        setVisible(event->type() == QEvent::FocusIn && cameByTab(*this));
        raise();
    }
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::Resize)
        setGeometry(parentWidget()->rect());
    return false;
}

void FocusRing::paintEvent(QPaintEvent * /*event*/)
{
    if (!cameByTab(*this))
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::pairColour(), 2));
    painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), theme::Radius, theme::Radius);
}

} // namespace lockstep
