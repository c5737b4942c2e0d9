#include "ui/shell/KeyRouter.h"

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
            || qobject_cast<const QTabBar *>(control));
}

} // namespace

KeyRouter::KeyRouter(QWidget *home) : QObject(home), m_home(home)
{
    home->window()->installEventFilter(this);
}

/// These events reach the window only if the control with the focus has not taken them.
bool KeyRouter::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::ShortcutOverride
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
