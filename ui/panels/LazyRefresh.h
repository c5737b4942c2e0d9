#pragma once

#include <QObject>

#include <functional>

namespace lockstep {

/// Puts off the refresh of a widget while nobody can see it. The widget owns it.
class LazyRefresh : public QObject {
    Q_OBJECT

public:
    LazyRefresh(QWidget *widget, std::function<void()> refresh);

    /// Refreshes now if the widget is on show, and otherwise when it next is.
    void request();
    /// Does any refresh that was put off.
    void flush();

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    QWidget *m_widget;
    std::function<void()> m_refresh;
    bool m_isDue = true;
};

} // namespace lockstep
