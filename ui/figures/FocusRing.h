#pragma once

#include <QWidget>

namespace lockstep {

/// Whether the focus in this widget's window was last moved with Tab, and not by a click. Only then does it show, and
/// only then may a control keep keys that the window has shortcuts for.
bool cameByTab(const QWidget &widget);
/// After a click.
void forgetTab(QWidget &widget);

/// Lies over its owner, and outlines it while that has a focus that came by Tab.
class FocusRing final : public QWidget {
public:
    explicit FocusRing(QWidget *owner);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
};

} // namespace lockstep
