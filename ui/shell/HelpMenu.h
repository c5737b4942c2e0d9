#pragma once

#include <QMenu>

class QMainWindow;

namespace lockstep {

/// The explanation of the method, the shortcuts, and About.
class HelpMenu : public QMenu {
    Q_OBJECT

public:
    explicit HelpMenu(QMainWindow *window);

private:
    void showPage(const QString &title, const QString &markdown);
    /// Those of the menus are read from them, so that the list cannot fall behind.
    QString shortcuts() const;

    QMainWindow *m_window;
};

} // namespace lockstep
