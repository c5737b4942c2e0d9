#include "ui/shell/KeyRouter.h"

#include "ui/editor/GridView.h"
#include "ui/figures/FocusRing.h"
#include "ui/plots/Heatmap.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QKeyEvent>
#include <QSlider>
#include <QTabBar>

namespace lockstep {

namespace {

bool needs(const QObject *control, int key)
{
    const auto *const button = qobject_cast<const QAbstractButton *>(control);
    const auto *const heatmap = qobject_cast<const Heatmap *>(control);
    if (key == Qt::Key_Space)
        return button || qobject_cast<const QComboBox *>(control);
    return (key == Qt::Key_Left || key == Qt::Key_Right)
        && ((button && button->group()) || (heatmap && heatmap->picksCells()) || qobject_cast<const QSlider *>(control)
            || qobject_cast<const QTabBar *>(control) || qobject_cast<const GridView *>(control));
}

} // namespace

KeyRouter::KeyRouter(QWidget *home) : QObject(home), m_home(home)
{
    QCoreApplication::instance()->installEventFilter(this);
}

bool KeyRouter::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() == QEvent::MouseButtonPress && watched->isWidgetType())
        forgetTab(*static_cast<QWidget *>(watched));
    // Keys reach the window only if the control with the focus has not taken them.
    if ((event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress) || watched != m_home->window())
        return false;
    if (event->type() == QEvent::ShortcutOverride && cameByTab(*m_home)
        && needs(QApplication::focusWidget(), static_cast<QKeyEvent *>(event)->key())) {
        event->accept();
        return true;
    }
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent *>(event)->key() : 0;
    if (key == Qt::Key_Escape)
        m_home->setFocus();
    if ((key == Qt::Key_Up || key == Qt::Key_Down) && m_home->hasFocus())
        emit scrolled(key == Qt::Key_Up ? -1 : 1);
    return false;
}

} // namespace lockstep
