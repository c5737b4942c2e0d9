#include "ui/shell/TabOrder.h"

#include "ui/widgets/Controls.h"

#include <QAbstractButton>
#include <QButtonGroup>

namespace lockstep {

QWidget *nextInTabOrder(QWidget &window, const QList<const QWidget *> &sections, bool isForward)
{
    const QWidget *const current = window.focusWidget();
    QList<QWidget *> stops;
    for (QWidget *widget = window.nextInFocusChain(); widget != &window; widget = widget->nextInFocusChain()) {
        const auto *const button = qobject_cast<const QAbstractButton *>(widget);
        const bool isStop = button && button->group()
            ? button->isChecked()
            : (widget->focusPolicy() & Qt::TabFocus) != 0 && !widget->focusProxy();
        if (widget == current || (isStop && widget->isEnabled() && widget->window() == &window && isOnShow(*widget)))
            stops << widget;
    }
    std::ranges::stable_sort(stops, {}, [&](const QWidget *stop) {
        return std::ranges::find_if(sections, [stop](const QWidget *section) { return section->isAncestorOf(stop); })
            - sections.begin();
    });
    return stops.isEmpty() ? nullptr
                           : stops[(stops.indexOf(current) + stops.size() + (isForward ? 1 : -1)) % stops.size()];
}

} // namespace lockstep
