#pragma once

#include <QWidget>

#include <limits>

class QAction;
class QDialogButtonBox;
class QFormLayout;
class QLabel;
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

/// A small button for a panel's title bar. A click on it leaves the keyboard with the timeline.
QToolButton *flatButton(const QString &text, const QString &toolTip);
/// It wraps, and never takes its text for markup.
QLabel *plainLabel(const QString &text = {});
void setPlainText(QLabel *label, const QString &text, bool isError);

/// An empty widget in the colour of paper.
QWidget *sheetOfPaper();

/// Puts the buttons of its actions in the tab order, and their shortcuts in their tooltips.
void describeButtons(QWidget *bar);

QAction *explained(QAction *action, const QString &toolTip);

/// Visible, and not in a panel behind another tab, which Qt only moves out of the window.
bool isOnShow(const QWidget &widget);

} // namespace lockstep
