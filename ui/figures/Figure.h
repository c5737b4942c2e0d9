#pragma once

#include "ui/figures/Snapshot.h"
#include "ui/widgets/Message.h"

#include <QMenu>
#include <QWidget>

namespace lockstep {

/// A plot or a diagram. It takes the keyboard's focus, and can be copied and exported from its context menu.
class Figure : public QWidget {
    Q_OBJECT

public:
    explicit Figure(QWidget *parent = nullptr);

    /// Whether it has nothing to show, or only a result that is out of date.
    bool isBlank() const { return !isEnabled() || isEmpty(); }
    /// On white, and by default at least at the size of a column of a paper. The figure must be visible.
    Snapshot snapshot(QSize size = {});
    /// Gives the lines that head a snapshot, so that it stands alone, unless the user turns them off. The first is its
    /// title.
    void setHeading(std::function<QStringList()> heading) { m_heading = std::move(heading); }
    void addExportActions(QMenu *menu);

signals:
    /// The context menu is still empty, for what its owner would add.
    void menuOpening(QMenu *menu);

protected:
    virtual bool isEmpty() const = 0;
    /// Without what the pointer or the selection adds. Returns the part that is worth keeping.
    virtual QRect drawForExport(QPainter &painter) = 0;
    /// In lines of text.
    virtual QSize leastExportSize() const { return {30, 22}; }

    void showMenu(const QPoint &globalPoint);

    void contextMenuEvent(QContextMenuEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    void copy();
    void save(const QString &extension);
    void say(const Message &message) const;

    std::function<QStringList()> m_heading;
};

} // namespace lockstep
