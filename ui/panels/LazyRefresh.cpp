#include "ui/panels/LazyRefresh.h"

#include "ui/widgets/Controls.h"

#include <QEvent>

#include <utility>

namespace lockstep {

LazyRefresh::LazyRefresh(QWidget *widget, std::function<void()> refresh)
    : QObject(widget), m_widget(widget), m_refresh(std::move(refresh))
{
    widget->installEventFilter(this);
}

void LazyRefresh::request()
{
    m_isDue = true;
    if (isOnShow(*m_widget))
        flush();
}

void LazyRefresh::flush()
{
    if (std::exchange(m_isDue, false))
        m_refresh();
}

/// A panel behind another tab is never hidden, so only its painting tells that it has come forward. A refresh may show
/// and hide widgets, which must wait until that is over.
bool LazyRefresh::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::Show)
        flush();
    else if (event->type() == QEvent::Paint && m_isDue)
        QMetaObject::invokeMethod(this, &LazyRefresh::flush, Qt::QueuedConnection);
    return false;
}

} // namespace lockstep
