#pragma once

#include <QWidget>

#include <functional>
#include <limits>

class QAction;
class QDialogButtonBox;
class QFormLayout;
class QLabel;
class QMenu;
class QSpinBox;
class QToolButton;

namespace lockstep {

// Every control gets a name for screen readers and a tooltip, from these.

void describe(QWidget *control, const QString &name, const QString &toolTip);

template <typename Widget>
Widget *described(Widget *control, const QString &name, const QString &toolTip)
{
    describe(control, name, toolTip);
    return control;
}

void describeStandardButtons(QDialogButtonBox *buttons);

/// `label` may mark a shortcut with &.
void addField(QFormLayout *form, const QString &label, QWidget *control, const QString &toolTip);
/// A field that keeps `value`, which must outlive it, up to date.
QSpinBox *addCountField(QFormLayout *form, const QString &label, const QString &toolTip, int &value, int least,
                        int greatest = std::numeric_limits<int>::max());

/// Actions, modes and choices look different from each other, and from text. Choice.h has the last.
enum class ButtonRole { Action, Primary, Mode };

/// Of a button or a choice, so that they line up.
int controlHeight(const QWidget &control);
/// A click on it leaves the keyboard with the timeline.
QToolButton *flatButton(const QString &text, const QString &toolTip, ButtonRole role = ButtonRole::Action);
/// One that does what an entry of a menu does, and names its shortcut.
QToolButton *buttonFor(QAction *action, ButtonRole role = ButtonRole::Action);
/// It wraps, and never takes its text for markup.
QLabel *plainLabel(const QString &text = {});
void setPlainText(QLabel *label, const QString &text, bool isError);

/// `text` is shown as it is, so it may be the user's.
QAction *addTickedAction(QMenu *menu, const QString &text, bool isTicked, const std::function<void()> &act);
QAction *explained(QAction *action, const QString &toolTip);

/// Visible, and not in a panel behind another tab, which Qt only moves out of the window.
bool isOnShow(const QWidget &widget);

} // namespace lockstep
