#pragma once

#include <QButtonGroup>
#include <QWidget>

namespace lockstep {

/// A row of buttons of which one is down.
class ViewSwitch : public QWidget {
    Q_OBJECT

public:
    struct Choice {
        QString label;
        QString toolTip;
    };

    /// The choices from `secondRow` on, if it is given, stand under the others.
    explicit ViewSwitch(const QList<Choice> &choices, int secondRow = 0);

    int current() const { return m_buttons.checkedId(); }
    void setCurrent(int index);
    void showNext();
    void setLabel(int index, const QString &label);
    /// A view that goes away while it is current gives way to the first.
    void setAvailable(int index, bool available);

signals:
    void switched(int index);

private:
    QButtonGroup m_buttons;
};

} // namespace lockstep
