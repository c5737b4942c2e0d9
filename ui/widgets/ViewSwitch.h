#pragma once

#include <QButtonGroup>
#include <QWidget>

class QToolButton;

namespace lockstep {

/// A row of buttons of which one is down.
class ViewSwitch : public QWidget {
    Q_OBJECT

public:
    explicit ViewSwitch(const QStringList &labels, QWidget *parent = nullptr);

    int current() const { return m_buttons.checkedId(); }
    void setCurrent(int index);
    /// A view that goes away while it is current gives way to the first.
    void setAvailable(int index, bool available);

signals:
    void switched(int index);

private:
    QButtonGroup m_buttons;
};

/// A small button for a panel's title bar. It leaves the keyboard with the timeline.
QToolButton *flatButton(const QString &text, const QString &toolTip = {});

} // namespace lockstep
