#pragma once

#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"
#include "ui/editor/ChainEditor.h"
#include "ui/shell/MainWindow.h"

#include "ui/shell/Arrangement.h"
#include <QAbstractButton>

class QTableView;

namespace lockstep::test {

/// Gives each window its own settings and recovery folder.
class PrivateHome {
public:
    PrivateHome();

    Sandbox box;
};

/// A real main window, worked as a user works it: every event goes through the window system's path.
class Driver : public PrivateHome {
public:
    /// With no example the canvas is empty.
    explicit Driver(const QString &example = {});

    const Project &project() { return window.bench().document.project(); }
    Timeline &timeline() { return window.bench().timeline; }

    template <typename Widget>
    Widget &find(const QString &panel = {})
    {
        return *(panel.isEmpty() ? static_cast<QWidget &>(window) : *window.findChild<QWidget *>(panel))
                    .findChild<Widget *>();
    }
    ChainEditor &editor(Side side) { return find<ChainEditor>(QString("chain") + nameOf(side)); }
    QPoint stateCentre(Side side, int state) { return editor(side).scene().centreOf(state).toPoint(); }
    QWidget &named(const QString &accessibleName);
    /// Null if no visible button has this text.
    QAbstractButton *button(const QString &text, const QString &panel = {});

    /// Null unless the menu bar, or the menu of a panel on show, has this entry.
    QAction *menuEntry(const QString &text, const QString &panel = {});

    void arrange(Arrangement arrangement);
    void click(const QWidget &widget, QPoint point, Qt::KeyboardModifiers modifiers = {});
    void doubleClick(const QWidget &widget, QPoint point);
    void hover(const QWidget &widget, QPoint point);
    void drag(const QWidget &widget, const QList<QPoint> &path);
    void drop(const QWidget &widget, const QStringList &paths);
    /// A button, or else an entry of a menu.
    void press(const QString &text, const QString &panel = {});
    void clickCell(const QTableView &table, int row, int column);
    /// Opens a combo box and clicks an item.
    void choose(const QString &accessibleName, const QString &item);
    void key(QKeyCombination key);
    /// Then Enter.
    void type(const QString &text);

    /// `answer` runs when the next modal dialog is up. Several are used in order.
    void expectDialog(std::function<void(QWidget &)> answer);
    void expectFileDialog(const QString &path);
    void expectPrompt(const QString &buttonText);

    /// Until all background work is done and drawn.
    void settle();

    MainWindow window;

private:
    QPoint inWindow(const QWidget &widget, QPoint point) const { return widget.mapTo(&window, point); }

    QList<std::function<void(QWidget &)>> m_answers;
    QTimer m_dialogWatch;
};

/// Writes x.csv, y.csv and cost.csv, and returns their paths.
QStringList writeProblem(const Sandbox &box, const Problem &problem);

/// Null if no visible button has this text.
QAbstractButton *visibleButton(const QWidget &parent, const QString &text);

} // namespace lockstep::test
