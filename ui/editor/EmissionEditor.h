#pragma once

#include "ui/session/Workbench.h"

#include <QWidget>

class QMenu;

namespace lockstep {

class EmissionTableModel;
class GridView;

/// What a hidden chain's states emit: a table, with a choice of layer if there are several.
class EmissionEditor : public QWidget {
    Q_OBJECT

public:
    EmissionEditor(Workbench &bench, Side side);

    /// Adds the edits that are not typed into the table.
    void addActionsTo(QMenu *menu);

signals:
    /// An action changed what only this editor shows.
    void wanted();

private:
    void edit(const QString &label, const std::function<Emission(const ChainDraft &)> &change);
    /// −1 if the table's current column is not a symbol.
    int currentSymbol() const;

    Document &m_document;
    Side m_side;
    EmissionTableModel *m_model;
    GridView *m_table;
};

} // namespace lockstep
