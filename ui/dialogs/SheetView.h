#pragma once

#include "core/io/content/Records.h"

#include <QTableWidget>

namespace lockstep {

/// A file as a spreadsheet shows it, in which a rectangle can be dragged.
class SheetView : public QTableWidget {
    Q_OBJECT

public:
    SheetView();

    /// `cells` is the range to mark, or is empty.
    void present(const std::vector<Record> &sheet, const std::string &cells);

signals:
    /// Such as "B3:I10". A single cell chooses the whole file again, and that is empty.
    void cellsChosen(const std::string &cells);

protected:
    void mouseReleaseEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    void announce();

    std::vector<Record> m_sheet;
    std::string m_cells;
};

} // namespace lockstep
