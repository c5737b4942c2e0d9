#include "ui/plots/Heatmap.h"

#include "ui/plots/HeatmapPainter.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <qcustomplot.h>

#include "ui/plots/AxisNames.h"
#include "ui/style/NumberFormat.h"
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

/// Writes a colour bar's numbers as those of its cells are written.
class ScaleTicker final : public QCPAxisTicker {
public:
    explicit ScaleTicker(const ColourScale &scale) : m_scale(scale) {}

protected:
    QVector<double> createTickVector(double step, const QCPRange &range) override
    {
        QVector<double> ticks;
        if (m_scale.isLogarithmic) {
            const double base = m_scale.kind == ColourScale::Kind::Lift ? 2 : 10;
            const int stride = qCeil(std::log(range.upper / range.lower) / std::log(base) / 6);
            for (int power = qCeil(std::log(range.lower) / std::log(base) / stride - 1e-9) * stride;
                 std::pow(base, power) <= range.upper; power += stride)
                ticks << std::pow(base, power);
        } else {
            ticks = QCPAxisTicker::createTickVector(step, range);
        }
        m_format = m_scale.isLogarithmic ? NumberFormat{0, true} : NumberFormat::of(ticks);
        return ticks;
    }

    QString getTickLabel(double tick, const QLocale & /*locale*/, QChar /*format*/, int /*precision*/) override
    {
        if (m_scale.kind == ColourScale::Kind::Lift)
            return tick < 1 ? u'÷' + shownNumber(1 / tick) : u'×' + shownNumber(tick);
        return m_format(tick);
    }

private:
    ColourScale m_scale;
    NumberFormat m_format;
};

} // namespace

Heatmap::Heatmap(Size size, QWidget *parent) : Plot(parent)
{
    plot().yAxis->setRangeReversed(true);
    plot().axisRect()->setAutoMargins(QCP::msLeft | QCP::msBottom);
    if (size == Size::Full) {
        m_colourBar = new QCPAxisRect(&plot(), false); // QCustomPlot's own colour scale exports as a bitmap
        m_colourBar->addAxis(QCPAxis::atRight)->grid()->setVisible(false);
        m_colourBar->setMinimumSize(10, 0);
        m_colourBar->setMaximumSize(10, QWIDGETSIZE_MAX);
        m_colourBar->setAutoMargins(QCP::msRight);
        plot().plotLayout()->addElement(0, 1, m_colourBar);
        plot().plotLayout()->setColumnSpacing(8);
    }
    new Drawing(&plot(), "main", [this](QPainter &target) {
        if (m_data.values.isEmpty())
            return;
        painter().drawCells(target);
        painter().drawMarginals(target, marginalThickness());
        if (m_colourBar)
            painter().drawColourBar(target, m_colourBar->rect());
    });
    new Drawing(&plot(), "overlay", [this](QPainter &target) {
        if (!m_data.values.isEmpty())
            drawSelection(target);
    });
    for (QCPAxis *axis : {plot().xAxis, plot().yAxis}) {
        connect(axis, qOverload<const QCPRange &>(&QCPAxis::rangeChanged), this, [this, axis](QCPRange range) {
            const int count = std::max(axis == plot().xAxis ? m_data.values.columns() : m_data.values.rows(), 1);
            if (const double narrowest = std::min(count, 4); range.size() < narrowest)
                range = {range.center() - narrowest / 2, range.center() + narrowest / 2};
            const QSignalBlocker blocker(axis);
            axis->setRange(range.bounded(-0.5, count - 0.5));
            labelAxes();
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
    return QSize(side + 8, side + 3).expandedTo({32, 24});
}

QRect Heatmap::drawForExport(QPainter &painter)
{
    plot().layer("overlay")->setVisible(false);
    const QRect bounds = Plot::drawForExport(painter);
    plot().layer("overlay")->setVisible(true);
    return bounds;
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
    for (const auto &[axis, content] : {std::pair{plot().yAxis, &m_data.rows}, {plot().xAxis, &m_data.columns}}) {
        axis->setVisible(!m_data.values.isEmpty());
        axis->grid()->setVisible(false);
        axis->setBasePen(Qt::NoPen);
        axis->setTickLabelColor(content->colour);
        axis->setLabelColor(content->colour);
        axis->setLabel(m_colourBar ? content->title : QString());
    }
    const QSize thickness = marginalThickness().toSize();
    // This keeps a few cells from being stretched in a tall panel.
    const int tallest = 5 * width() * m_data.values.rows() / (4 * std::max(m_data.values.columns(), 1));
    const int spare = zooms() || !m_colourBar ? 0 : std::max(height() - std::max(tallest, width() * 3 / 4), 0) / 2;
    plot().plotLayout()->setMargins({0, spare, 0, spare});
    plot().axisRect()->setMinimumMargins({4, 0, 0, 4});
    plot().axisRect()->setMargins({0, thickness.height() + 3, thickness.width() + 3, 0});
    // The labels decide the margins, and the margins how many labels fit.
    for (int pass = 0; pass < 2; ++pass) {
        labelAxes();
        rebuildColourBar();
        for (const auto phase :
             {QCPLayoutElement::upPreparation, QCPLayoutElement::upMargins, QCPLayoutElement::upLayout})
            plot().plotLayout()->update(phase);
    }
    rebuildColourBar();
}

void Heatmap::rebuildColourBar()
{
    if (!m_colourBar)
        return;
    QCPAxis *const axis = m_colourBar->axis(QCPAxis::atRight);
    styleAxis(axis);
    axis->setScaleType(QCPAxis::stLinear);
    axis->setRange(m_data.scale.low, m_data.scale.high);
    axis->setScaleType(m_data.scale.isLogarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis->setTicker(QSharedPointer<ScaleTicker>::create(m_data.scale));
    axis->setLabel(isExporting() ? m_data.quantity : QString());
    m_colourBar->setVisible(!m_data.values.isEmpty());
    m_colourBar->setMinimumMargins({0, 0, QFontMetrics(smallFont()).horizontalAdvance("−0.00 "), 0});
    m_colourBar->setMargins(
        {0, plot().axisRect()->margins().top(), m_colourBar->margins().right(), plot().axisRect()->margins().bottom()});
}

void Heatmap::labelAxes()
{
    const QRect frame = plot().axisRect()->rect();
    nameTicks(plot().yAxis, shown().rows, frame.height(), width() / (isExporting() ? 3.0 : 3.5));
    nameTicks(plot().xAxis, shown().columns, frame.width(),
              std::max(height() / (isExporting() ? 3.0 : 4.0), width() / 1.6 / std::max(m_data.values.columns(), 1)));
}

void Heatmap::showAll()
{
    plot().xAxis->setRange(-0.5, std::max(m_data.values.columns(), 1) - 0.5);
    plot().yAxis->setRange(-0.5, std::max(m_data.values.rows(), 1) - 0.5);
}

QSizeF Heatmap::marginalThickness() const
{
    if (m_data.rows.marginal.empty())
        return {0, 0};
    const QFontMetricsF metrics(smallFont());
    if (std::min(m_data.values.rows(), m_data.values.columns()) * metrics.height() > height()) // no number would fit
        return {1.5 * metrics.height(), 1.5 * metrics.height()};
    return {metrics.horizontalAdvance(m_colourBar ? "0.0000" : "0.00") + 5,
            metrics.height() * (m_colourBar ? 1.8 : 1) + 3};
}

HeatmapPainter Heatmap::painter() const
{
    const QRectF frame = plot().axisRect()->rect();
    const QCPRange across = plot().xAxis->range();
    const QCPRange down = plot().yAxis->range();
    const QSizeF cell(frame.width() / across.size(), frame.height() / down.size());
    const QRectF whole(frame.left() - (across.lower + 0.5) * cell.width(),
                       frame.top() - (down.lower + 0.5) * cell.height(), cell.width() * m_data.values.columns(),
                       cell.height() * m_data.values.rows());
    return {shown(), whole, frame, smallFont()};
}

CellIndex Heatmap::cellAt(const QPoint &point) const
{
    if (m_data.values.isEmpty() || !plot().axisRect()->rect().contains(point))
        return {};
    return indexAt({std::clamp(qRound(plot().yAxis->pixelToCoord(point.y())), 0, m_data.values.rows() - 1),
                    std::clamp(qRound(plot().xAxis->pixelToCoord(point.x())), 0, m_data.values.columns() - 1)});
}

bool Heatmap::eventFilter(QObject * /*watched*/, QEvent *event)
{
    const QPoint point =
        event->isSinglePointEvent() ? static_cast<QSinglePointEvent *>(event)->position().toPoint() : QPoint();
    switch (event->type()) {
    case QEvent::MouseMove:
        emit hovered(cellAt(point));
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
