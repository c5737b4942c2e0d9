#include "ui/dialogs/SheetView.h"

#include "core/io/text/CellRange.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QHeaderView>

namespace lockstep {

SheetView::SheetView()
{
    describe(this, tr("Cells"), tr("Drag over the cells to read. Click one cell for the whole file again."));
    setTabKeyNavigation(false);
    setEditTriggers(NoEditTriggers);
    setSelectionMode(ContiguousSelection);
    setWordWrap(false);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    horizontalHeader()->setDefaultSectionSize(4 * fontMetrics().height());
    for (const QHeaderView *header : {horizontalHeader(), verticalHeader()})
        connect(header, &QHeaderView::sectionClicked, this, &SheetView::announce);
}

void SheetView::present(const std::vector<Record> &sheet, const std::string &cells)
{
    constexpr int LongestText = 200;
    if (sheet == m_sheet)
        return;
    m_sheet = sheet;
    m_cells = cells;
    setRowCount(0);
    setRowCount(static_cast<int>(sheet.size()));
    setColumnCount(sheet.empty() ? 0 : static_cast<int>(std::ranges::max_element(sheet, {}, &Record::size)->size()));
    for (int column = 0; column < columnCount(); ++column)
        setHorizontalHeaderItem(column, new QTableWidgetItem(toQt(letterOfColumn(column))));
    for (int row = 0; row < rowCount(); ++row)
        for (int column = 0; column < std::ssize(sheet[row]); ++column)
            setItem(row, column, new QTableWidgetItem(toQt(sheet[row][column]).left(LongestText).simplified()));
    if (const std::optional<CellRange> range = CellRange::of(cells))
        setRangeSelected({range->top, range->left, std::min(range->bottom, rowCount() - 1),
                          std::min(range->right, columnCount() - 1)},
                         true);
}

void SheetView::mouseReleaseEvent(QMouseEvent *event)
{
    QTableWidget::mouseReleaseEvent(event);
    announce();
}

void SheetView::keyPressEvent(QKeyEvent *event)
{
    QTableWidget::keyPressEvent(event);
    announce();
}

void SheetView::announce()
{
    QRect block;
    for (const QTableWidgetSelectionRange &range : selectedRanges())
        block |= QRect(range.leftColumn(), range.topRow(), range.columnCount(), range.rowCount());
    const std::string cells = block.width() * block.height() > 1
        ? CellRange{block.top(), block.left(), block.bottom(), block.right()}.text()
        : "";
    if (std::exchange(m_cells, cells) != cells)
        emit cellsChosen(cells);
}

} // namespace lockstep
