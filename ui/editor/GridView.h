#pragma once

#include "ui/editor/GridModel.h"

#include <QTableView>

namespace lockstep {

/// A table that behaves like a spreadsheet's, and takes part in the one selection.
class GridView : public QTableView {
    Q_OBJECT

public:
    GridView(GridModel &model, Selection &selection, QString emptyText);

signals:
    /// Ctrl and the wheel.
    void zoomedOut();

protected:
    bool event(QEvent *event) override;
    bool viewportEvent(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    QRect selectedCells() const;
    void copy();
    void paste();
    void rename(QHeaderView *header, int section);
    int narrowestCell() const;
    void fitType();
    void sizeCells();

    GridModel &m_model;
    Selection &m_selection;
    QString m_emptyText;
};

} // namespace lockstep
