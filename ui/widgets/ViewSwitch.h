#pragma once

#include <QActionGroup>
#include <QToolButton>

namespace lockstep {

/// A panel's one menu of views. Its owner may add other entries to menu(), after the views.
class ViewSwitch : public QToolButton {
    Q_OBJECT

public:
    struct Choice {
        QString label;
        QString toolTip;
    };

    explicit ViewSwitch(const QList<Choice> &choices);

    int current() const { return m_current; }
    void setCurrent(int index);
    void showNext();
    void setLabel(int index, const QString &label);
    /// A view that goes away while it is current gives way to the first that is left.
    void setAvailable(int index, bool available);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    void switched(int index);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QList<QAction *> m_views;
    int m_current = 0;
};

} // namespace lockstep
