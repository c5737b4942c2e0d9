#pragma once

#include "ui/editor/GridView.h"

#include <QStackedWidget>

class QToolButton;

namespace lockstep {

class Heatmap;

/// A table, which if it is large opens as a heatmap, and becomes numbers to edit where one zooms in or double-clicks.
class MatrixView : public QStackedWidget {
    Q_OBJECT

public:
    /// It takes the model, and names its parts after `name`.
    MatrixView(GridModel *model, Selection &selection, const QString &name, const QString &toolTip,
               const QString &emptyText);

    GridView &table() const { return *m_table; }

protected:
    void showEvent(QShowEvent *event) override;
    void changeEvent(QEvent *event) override;

private:
    bool isLarge() const;
    QString describeBlock(CellIndex block) const;
    void showOverview();
    void showNumbersAt(CellIndex block);
    void refresh();

    GridModel *m_model;
    Selection &m_selection;
    GridView *m_table;
    Heatmap *m_overview;
    QToolButton *m_back;
};

} // namespace lockstep
