#include "ui/editor/MatrixView.h"

#include "ui/plots/Heatmap.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QEvent>
#include <QToolButton>

namespace lockstep {

MatrixView::MatrixView(GridModel *model, Selection &selection, const QString &name, const QString &toolTip,
                       const QString &emptyText)
    : m_model(model), m_selection(selection),
      m_table(described(new GridView(*model, selection, emptyText), name, toolTip)),
      m_overview(described(new Heatmap(Heatmap::Size::Full), tr("%1, as colours").arg(name),
                           tr("Zoom in or double-click for the numbers"))),
      m_back(described(flatButton(tr("All"), {}), tr("Whole table"), tr("Back to the whole table, as colours")))
{
    model->setParent(this);
    addWidget(m_table);
    addWidget(m_overview);
    m_back->setParent(m_table); // in the corner of the headers
    m_back->hide();
    m_overview->setActivatesCells(true);
    m_overview->setDescriber([this](CellIndex block) { return describeBlock(block); });

    const auto focusOf = [model](CellIndex block) {
        const CellIndex cell = model->largestCellOf(block);
        return cell.row < 0 ? Focus() : model->focusOf(model->index(cell.row, cell.column));
    };
    connect(m_back, &QToolButton::clicked, this, &MatrixView::showOverview);
    connect(m_table, &GridView::zoomedOut, this, &MatrixView::showOverview);
    connect(model, &GridModel::modelReset, this, &MatrixView::showOverview);
    connect(model, &GridModel::dataChanged, this, &MatrixView::refresh);
    connect(m_overview, &Heatmap::activated, this, &MatrixView::showNumbersAt);
    connect(m_overview, &Heatmap::zoomedInOn, this, &MatrixView::showNumbersAt);
    connect(m_overview, &Heatmap::hovered, this,
            [&selection, focusOf](CellIndex cell) { selection.hover(focusOf(cell)); });
    connect(m_overview, &Heatmap::picked, this, [&selection, focusOf](CellIndex cell) {
        for (const Side side : Sides)
            if (const Spot spot = focusOf(cell).in(side); spot.state >= 0)
                selection.pick(side, spot);
    });
    connect(&selection, &Selection::changed, this, [this] {
        const Pooling pooling = m_model->pooling();
        m_overview->setOutlines(pooling.blockOf(m_model->cellOf(m_selection.hovered())),
                                pooling.blockOf(m_model->cellOf(m_selection.picked())));
    });
    connect(&selection, &Selection::revealed, this, [this] {
        const CellIndex cell = m_model->cellOf(m_selection.picked());
        m_overview->reveal(m_model->pooling().blockOf(cell));
        if (cell != CellIndex())
            m_table->scrollTo(
                m_model->index(std::max(cell.row, 0),
                               cell.column < 0 ? std::min(cell.row, m_model->stateColumnCount() - 1) : cell.column),
                GridView::PositionAtCenter);
    });
}

bool MatrixView::isLarge() const
{
    constexpr int MostSectionsAsNumbers = 12;
    return m_model->rowCount() > 0 && m_model->stateColumnCount() > 0
        && std::max(m_model->rowCount(), m_model->stateColumnCount()) > MostSectionsAsNumbers;
}

QString MatrixView::describeBlock(CellIndex block) const
{
    const auto namesOf = [this](CellIndex cell) {
        return QString("(%1, %2)")
            .arg(m_model->headerData(cell.row, Qt::Vertical, Qt::EditRole).toString(),
                 m_model->headerData(cell.column, Qt::Horizontal, Qt::EditRole).toString());
    };
    const Pooling pooling = m_model->pooling();
    const QString first = namesOf(pooling.firstCellOf(block));
    const QString value = shownNumber(m_overview->data().values(block.row, block.column), 6);
    return pooling.isPooled()
        ? tr("The largest from %1 to %2: %3").arg(first, namesOf(pooling.lastCellOf(block)), value)
        : QString("%1: %2").arg(first, value);
}

void MatrixView::showOverview()
{
    m_back->setVisible(isLarge());
    setCurrentWidget(isLarge() ? static_cast<QWidget *>(m_overview) : m_table);
    m_overview->showAll();
    refresh();
}

void MatrixView::showNumbersAt(CellIndex block)
{
    const CellIndex cell = m_model->largestCellOf(block);
    setCurrentWidget(m_table);
    m_table->setCurrentIndex(m_model->index(cell.row, cell.column));
    m_table->scrollTo(m_table->currentIndex(), GridView::PositionAtCenter);
    m_table->setFocus();
}

void MatrixView::refresh()
{
    m_overview->setData(m_overview->isVisible() ? m_model->overview() : HeatmapData());
}

void MatrixView::showEvent(QShowEvent * /*event*/)
{
    refresh();
}

void MatrixView::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        refresh();
    QStackedWidget::changeEvent(event);
}

} // namespace lockstep
