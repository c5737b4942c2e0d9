#pragma once

#include "ui/document/Selection.h"
#include "ui/editor/AttributeTableModel.h"

#include <QTableView>

namespace lockstep {

/// The attributes of one chain's states, to read and to type.
class AttributeEditor : public QTableView {
    Q_OBJECT

public:
    AttributeEditor(Document &document, Selection &selection, Side side);

    bool hasColumns() const { return m_model->columnCount() > 0; }
    /// Adds the edits that are not typed into the table.
    void addActionsTo(QMenu *menu);

signals:
    /// An action changed what only this editor shows.
    void wanted();
    void fileRequested();

private:
    void rename(int column);
    std::optional<QString> askForName(const QString &title, const QString &name);

    AttributeTableModel *m_model;
};

} // namespace lockstep
