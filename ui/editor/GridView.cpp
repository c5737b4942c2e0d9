#include "ui/editor/GridView.h"

#include "ui/document/Typing.h"
#include "ui/editor/GridLook.h"
#include "ui/figures/FocusRing.h"
#include "ui/style/Theme.h"
#include "ui/widgets/InlineEditor.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QWheelEvent>

namespace lockstep {

GridView::GridView(GridModel &model, Selection &selection, QString emptyText)
    : m_model(model), m_selection(selection), m_emptyText(std::move(emptyText))
{
    setHorizontalHeader(new GridHeader(Qt::Horizontal, this));
    setVerticalHeader(new GridHeader(Qt::Vertical, this));
    setModel(&model);
    setItemDelegate(new GridCellDelegate(this));
    setShowGrid(false);
    new FocusRing(this);
    setFrameShape(NoFrame);
    setMouseTracking(true);
    setSelectionMode(ContiguousSelection);
    setWordWrap(false);
    setTabKeyNavigation(false);
    hideCorner(*this);
    setMinimumSize(100, 60);
    for (QHeaderView *header : {horizontalHeader(), verticalHeader()}) {
        connect(header, &QHeaderView::sectionDoubleClicked, this,
                [this, header](int section) { rename(header, section); });
    }
    connect(&model, &QAbstractItemModel::modelReset, this, &GridView::fitType);
    connect(&model, &QAbstractItemModel::modelReset, this, &GridView::sizeCells);
    connect(&model, &QAbstractItemModel::headerDataChanged, this, &GridView::sizeCells);
    connect(this, &QTableView::entered, this,
            [this](const QModelIndex &index) { m_selection.hover(m_model.focusOf(index)); });
    connect(this, &QTableView::clicked, this, [this](const QModelIndex &index) {
        const Focus focus = m_model.focusOf(index);
        for (const Side side : Sides)
            if (focus.in(side).state >= 0)
                m_selection.pick(side, focus.in(side));
        m_model.click(index);
    });
    connect(&selection, &Selection::changed, viewport(), qOverload<>(&QWidget::update));
}

bool GridView::event(QEvent *event)
{
    if (currentIndex().flags().testFlag(Qt::ItemIsEditable) && claimForTyping(*event))
        return true;
    const bool handled = QTableView::event(event);
    if (event->type() == QEvent::Resize || event->type() == QEvent::ApplicationFontChange)
        fitType();
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange || event->type() == QEvent::Show)
        sizeCells();
    return handled;
}

bool GridView::viewportEvent(QEvent *event)
{
    if (event->type() == QEvent::Leave)
        m_selection.hover({});
    if (const auto *const wheel = event->type() == QEvent::Wheel ? static_cast<QWheelEvent *>(event) : nullptr;
        wheel && wheel->modifiers().testFlag(Qt::ControlModifier) && wheel->angleDelta().y() < 0) {
        emit zoomedOut();
        return true;
    }
    return QTableView::viewportEvent(event);
}

void GridView::paintEvent(QPaintEvent *event)
{
    QTableView::paintEvent(event);
    QPainter painter(viewport());
    if (m_model.rowCount() == 0 || m_model.columnCount() == 0) {
        painter.setPen(theme::mutedInk());
        painter.drawText(viewport()->rect().adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap, m_emptyText);
    } else if (const QModelIndex shown = m_model.indexOf(m_selection.shown()); shown.isValid()) {
        QRect rect = visualRect(shown);
        if (shown.column() >= m_model.stateColumnCount())
            rect.setLeft(columnViewportPosition(0));
        GridCellDelegate::drawOutline(painter, rect, theme::ink());
    }
}

void GridView::keyPressEvent(QKeyEvent *event)
{
    if (event->matches(QKeySequence::Copy))
        copy();
    else if (event->matches(QKeySequence::Paste))
        paste();
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        m_model.clear(selectedCells());
    else
        QTableView::keyPressEvent(event);
}

void GridView::contextMenuEvent(QContextMenuEvent *event)
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Copy\tCtrl+C"), this, &GridView::copy);
    menu->addAction(tr("Copy Table with Names"), this, [this] {
        selectAll();
        copy();
    });
    menu->addAction(tr("Paste\tCtrl+V"), this, &GridView::paste);
    menu->popup(event->globalPos());
}

QRect GridView::selectedCells() const
{
    QRect cells;
    for (const QItemSelectionRange &range : selectionModel()->selection())
        cells |= QRect(QPoint(range.left(), range.top()), QPoint(range.right(), range.bottom()));
    return cells & QRect(0, 0, m_model.stateColumnCount(), m_model.rowCount());
}

void GridView::copy()
{
    if (const QString text = selectedCells().isEmpty() ? QString() : m_model.copy(selectedCells()); !text.isEmpty())
        QApplication::clipboard()->setText(text);
}

void GridView::paste()
{
    m_model.paste(QApplication::clipboard()->text(), selectedCells().topLeft());
}

void GridView::rename(QHeaderView *header, int section)
{
    const QVariant name = m_model.headerData(section, header->orientation(), Qt::EditRole);
    if (!name.isValid())
        return;
    const int middle = header->sectionViewportPosition(section) + header->sectionSize(section) / 2;
    const QPoint centre = header->orientation() == Qt::Horizontal ? QPoint(middle, header->height() / 2)
                                                                  : QPoint(header->width() / 2, middle);
    new InlineEditor(this, header->mapTo(this, centre), name.toString(), [this, header, section](const QString &text) {
        return m_model.setHeaderData(section, header->orientation(), text, Qt::EditRole);
    });
}

/// A small table of short numbers and names, as many costs are, needs less than a probability does.
int GridView::narrowestCell() const
{
    constexpr int MostCellsMeasured = 5000;
    const QFontMetrics metrics = fontMetrics();
    const int usual = metrics.horizontalAdvance(m_model.columnCount() > 8 ? "0.0000" : ".000");
    int widest = m_model.rowCount() * m_model.columnCount() > MostCellsMeasured ? usual + 2 : 0;
    for (int column = 0; column < m_model.columnCount() && widest < usual + 2; ++column) {
        widest = std::max(
            widest,
            metrics.horizontalAdvance(m_model.headerData(column, Qt::Horizontal, Qt::DisplayRole).toString()) + 4);
        for (int row = 0; row < m_model.rowCount(); ++row)
            widest = std::max(widest, metrics.horizontalAdvance(m_model.index(row, column).data().toString()) + 2);
    }
    return std::min(widest + 6, usual + 8);
}

/// A small table takes smaller type, if it then needs no scrolling.
void GridView::fitType()
{
    constexpr double SmallestPoints = 8;
    QFont type = QApplication::font();
    const double usualPoints = QFontInfo(type).pointSizeF();
    const double needed = (m_model.rowCount() + 1.0) * (QFontMetricsF(type).height() + 1) + 8;
    const double fittingPoints = std::floor(2 * usualPoints * height() / needed) / 2;
    type.setPointSizeF(fittingPoints >= SmallestPoints ? std::min(fittingPoints, usualPoints) : usualPoints);
    if (type.pointSizeF() != font().pointSizeF())
        setFont(type);
}

/// Cells share the room that there is, down to the size of a number.
void GridView::sizeCells()
{
    if (!isVisible())
        return;
    const QFontMetrics metrics = fontMetrics();
    horizontalHeader()->setVisible(m_model.rowCount() > 0);
    verticalHeader()->setVisible(m_model.columnCount() > 0);
    verticalHeader()->setMaximumWidth(std::max(width() / 4, 1));
    const int across = width() - std::min(verticalHeader()->sizeHint().width(), width() / 4) - 1;
    const int down = height() - horizontalHeader()->sizeHint().height() - 1;
    const int narrowest = narrowestCell();
    horizontalHeader()->setDefaultSectionSize(
        std::clamp(across / std::max(m_model.columnCount(), 1), narrowest, 12 * metrics.height()));
    verticalHeader()->setDefaultSectionSize(
        std::clamp(down / std::max(m_model.rowCount(), 1), metrics.height() + 1, 4 * metrics.height()));
}

} // namespace lockstep
