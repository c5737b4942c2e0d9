#include "ui/plots/Heatmap.h"

#include "ui/plots/AxisNames.h"
#include "ui/plots/ColourBar.h"
#include "ui/plots/HeatmapPainter.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <qcustomplot.h>

#include <QApplication>
#include <QMetaMethod>
#include <QToolTip>

namespace lockstep {
namespace {

class Drawing final : public QCPLayerable {
public:
    Drawing(QCustomPlot *plot, const QString &layer, std::function<void(QPainter &)> draw)
        : QCPLayerable(plot, layer), m_draw(std::move(draw))
    {
    }

protected:
    void applyDefaultAntialiasingHint(QCPPainter *painter) const override { painter->setAntialiasing(false); }
    void draw(QCPPainter *painter) override { m_draw(*painter); }

private:
    std::function<void(QPainter &)> m_draw;
};

} // namespace

Heatmap::Heatmap(Size size, QWidget *parent) : Plot(parent), m_size(size)
{
    // QCustomPlot zooms, pans and keeps the layers. Its axes cannot keep cells square, so they are not drawn.
    plot().yAxis->setRangeReversed(true);
    plot().axisRect()->setAutoMargins(QCP::msNone);
    plot().axisRect()->setMinimumSize(1, 1);
    new Drawing(&plot(), "main", [this](QPainter &target) {
        if (!m_data.values.isEmpty())
            draw(target);
    });
    new Drawing(&plot(), "overlay", [this](QPainter &target) {
        if (!m_data.values.isEmpty())
            drawSelection(target);
    });
    for (QCPAxis *axis : {plot().xAxis, plot().yAxis}) {
        axis->setVisible(false);
        connect(axis, qOverload<const QCPRange &>(&QCPAxis::rangeChanged), this, [this, axis](QCPRange range) {
            const int count = std::max(axis == plot().xAxis ? m_data.values.columns() : m_data.values.rows(), 1);
            if (const double narrowest = std::min(count, 4); range.size() < narrowest)
                range = {range.center() - narrowest / 2, range.center() + narrowest / 2};
            const QSignalBlocker blocker(axis);
            axis->setRange(range.bounded(-0.5, count - 0.5));
        });
    }
    plot().installEventFilter(this);
    m_describe = [this](CellIndex cell) {
        return QString("(%1, %2): %3")
            .arg(m_data.rows.names[cell.row], m_data.columns.names[cell.column],
                 shownNumber(m_data.values(cell.row, cell.column), 6));
    };
}

void Heatmap::setData(HeatmapData data)
{
    const bool hasNewShape =
        data.values.rows() != m_data.values.rows() || data.values.columns() != m_data.values.columns();
    m_data = std::move(data);
    const bool hasOrder = !m_data.rows.order.empty() || !m_data.columns.order.empty();
    m_reordered = hasOrder ? std::optional(inShownOrder(m_data)) : std::nullopt;
    if (hasNewShape)
        showAll();
    refresh();
}

void Heatmap::setOutlines(CellIndex hovered, CellIndex picked)
{
    if (hovered == m_hovered && picked == m_picked)
        return;
    m_hovered = hovered;
    m_picked = picked;
    if (isVisible())
        plot().layer("overlay")->replot();
}

void Heatmap::reveal(CellIndex cell)
{
    const CellIndex place = placeOf(cell);
    for (const auto &[axis, at] : {std::pair{plot().yAxis, place.row}, {plot().xAxis, place.column}})
        if (at >= 0 && !axis->range().contains(at))
            axis->moveRange(at - axis->range().center());
    refresh();
}

void Heatmap::draw(QPainter &target) const
{
    const HeatmapPainter cells = painter();
    cells.drawCells(target);
    cells.drawMarginals(target, m_layout.marginals);
    target.setFont(smallFont());
    const QRectF whole = wholeRect();
    for (const bool isOfRows : {true, false}) {
        const HeatmapAxis &axis = isOfRows ? shown().rows : shown().columns;
        const QRectF &title = isOfRows ? m_layout.rowTitle : m_layout.columnTitle;
        NameLane lane = isOfRows ? m_layout.rowNames : m_layout.columnNames;
        lane.start = isOfRows ? whole.top() : whole.left();
        lane.pitch = isOfRows ? whole.height() / m_data.values.rows() : whole.width() / m_data.values.columns();
        // Without a title, the names must say whose they are.
        lane.colour = title.isEmpty() ? theme::blend(theme::mutedInk(), axis.colour, 0.7) : theme::mutedInk();
        drawAxisNames(target, axis, lane);
        if (!title.isEmpty())
            drawAxisTitle(target, axis.title, axis.colour, title);
    }
    if (!m_layout.colourBar.isEmpty())
        drawColourBar(target, m_data.scale, m_layout.colourBar, isExporting() ? m_data.quantity : QString());
}

/// Where names thin out, those of the selection are written over the axes.
void Heatmap::drawSelection(QPainter &target) const
{
    const HeatmapPainter cells = painter();
    cells.drawOutline(target, placeOf(m_picked), theme::ink(), 2);
    cells.drawOutline(target, placeOf(m_hovered), theme::ink(), 1);
    if (zooms())
        cells.drawNames(target, placeOf(m_hovered == CellIndex() ? m_picked : m_hovered), rect());
}

bool Heatmap::zooms() const
{
    constexpr int LargestUnzoomed = 12;
    return std::max(m_data.values.rows(), m_data.values.columns()) > LargestUnzoomed;
}

QPoint Heatmap::centreOf(CellIndex cell) const
{
    return painter().rectOf(placeOf(cell)).center().toPoint();
}

bool Heatmap::picksCells() const
{
    return !isEmpty() && isSignalConnected(QMetaMethod::fromSignal(&Heatmap::picked));
}

/// Words, unlike numbers, cannot be guessed from their neighbours, so each gets a line if there are not too many.
QSize Heatmap::leastExportSize() const
{
    constexpr int MostNamed = 80;
    const int count = std::max(m_data.values.rows(), m_data.values.columns());
    qsizetype longest = 0;
    for (const QString &name : m_data.rows.names + m_data.columns.names)
        longest = std::max(longest, name.size());
    const int side =
        longest > 3 && count <= MostNamed ? count + static_cast<int>(std::min<qsizetype>(longest, 40)) * 2 / 3 : 0;
    const int flat =
        count <= 7 ? (count + 1) * static_cast<int>(std::min<qsizetype>(longest, 14)) / 2 : 0; // side by side
    return QSize(std::max(side, flat) + 8, side + 3).expandedTo({32, 24});
}

QRect Heatmap::drawForExport(QPainter &painter)
{
    plot().layer("overlay")->setVisible(false);
    Plot::drawForExport(painter);
    plot().layer("overlay")->setVisible(true);
    return layoutFor(true).bounds.toAlignedRect().adjusted(-6, -6, 6, 6);
}

void Heatmap::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    const int down = key == Qt::Key_Down ? 1 : key == Qt::Key_Up ? -1 : 0;
    const int across = key == Qt::Key_Right ? 1 : key == Qt::Key_Left ? -1 : 0;
    const bool hasPick = m_picked.row >= 0 && m_picked.column >= 0;
    const CellIndex place = placeOf(m_picked);
    if (picksCells() && (down != 0 || across != 0))
        emit picked(indexAt(hasPick ? CellIndex{std::clamp(place.row + down, 0, m_data.values.rows() - 1),
                                                std::clamp(place.column + across, 0, m_data.values.columns() - 1)}
                                    : CellIndex{0, 0}));
    else if (m_activatesCells && hasPick && (key == Qt::Key_Return || key == Qt::Key_Enter))
        emit activated(m_picked);
    else
        Plot::keyPressEvent(event);
}

void Heatmap::rebuild()
{
    plot().setInteractions(zooms() ? QCP::iRangeDrag | QCP::iRangeZoom : QCP::Interactions());
    m_layout = layoutFor(isExporting());
    const QRect frame = m_layout.frame.toRect();
    plot().axisRect()->setMargins(
        {frame.left(), frame.top(), width() - frame.right() - 1, height() - frame.bottom() - 1});
}

HeatmapLayout Heatmap::layoutFor(bool isExport) const
{
    const auto detail = m_size == Size::Compact ? HeatmapLayout::Detail::Compact
        : isExport                              ? HeatmapLayout::Detail::Export
                                                : HeatmapLayout::Detail::Full;
    return isEmpty() ? HeatmapLayout() : HeatmapLayout::of(shown(), size(), smallFont(), detail);
}

void Heatmap::showAll()
{
    plot().xAxis->setRange(-0.5, std::max(m_data.values.columns(), 1) - 0.5);
    plot().yAxis->setRange(-0.5, std::max(m_data.values.rows(), 1) - 0.5);
}

QRectF Heatmap::wholeRect() const
{
    const QRectF &frame = m_layout.frame;
    const QCPRange across = plot().xAxis->range();
    const QCPRange down = plot().yAxis->range();
    const QSizeF cell(frame.width() / across.size(), frame.height() / down.size());
    return {frame.left() - (across.lower + 0.5) * cell.width(), frame.top() - (down.lower + 0.5) * cell.height(),
            cell.width() * m_data.values.columns(), cell.height() * m_data.values.rows()};
}

HeatmapPainter Heatmap::painter() const
{
    return {shown(), wholeRect(), m_layout.frame, smallFont()};
}

CellIndex Heatmap::cellAt(const QPoint &point) const
{
    if (m_data.values.isEmpty() || !m_layout.frame.toRect().contains(point))
        return {};
    const QRectF whole = wholeRect();
    const auto placeAt = [](double share, int count) { return std::clamp(qFloor(share * count), 0, count - 1); };
    return indexAt({placeAt((point.y() + 0.5 - whole.top()) / whole.height(), m_data.values.rows()),
                    placeAt((point.x() + 0.5 - whole.left()) / whole.width(), m_data.values.columns())});
}

bool Heatmap::eventFilter(QObject * /*watched*/, QEvent *event)
{
    const QPoint point =
        event->isSinglePointEvent() ? static_cast<QSinglePointEvent *>(event)->position().toPoint() : QPoint();
    switch (event->type()) {
    case QEvent::MouseMove:
        emit hovered(cellAt(point));
        if (static_cast<QMouseEvent *>(event)->buttons() == Qt::LeftButton && m_pressedCell.row >= 0 && !zooms())
            emit dragged(m_pressedCell, (point - m_pressedAt).x() - (point - m_pressedAt).y());
        break;
    case QEvent::Wheel: {
        const double roomyCell = 2 * fontMetrics().height();
        if (static_cast<QWheelEvent *>(event)->angleDelta().y() > 0 && cellAt(point).row >= 0
            && (painter().rectOf({0, 0}).width() >= roomyCell || plot().xAxis->range().size() <= 5))
            emit zoomedInOn(cellAt(point));
        break;
    }
    case QEvent::Leave:
        emit hovered({});
        break;
    case QEvent::MouseButtonPress:
        m_pressedAt = point;
        m_pressedCell = cellAt(point);
        emit pressed();
        break;
    case QEvent::MouseButtonRelease:
        if (static_cast<QMouseEvent *>(event)->button() == Qt::LeftButton
            && (point - m_pressedAt).manhattanLength() < QApplication::startDragDistance())
            emit picked(cellAt(point));
        break;
    case QEvent::MouseButtonDblClick:
        if (m_activatesCells && cellAt(point).row >= 0) {
            emit activated(cellAt(point));
            return true;
        }
        showAll();
        refresh();
        break;
    case QEvent::ToolTip: {
        const auto *const help = static_cast<QHelpEvent *>(event);
        const CellIndex cell = cellAt(help->pos());
        QToolTip::showText(help->globalPos(), cell.row >= 0 ? plainToolTip(m_describe(cell)) : toolTip(), this);
        return true;
    }
    default:
        break;
    }
    return false;
}

} // namespace lockstep
