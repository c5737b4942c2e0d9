#include "ui/plots/LinePlot.h"

#include "core/base/Numeric.h"
#include "ui/plots/LevelLabels.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <qcustomplot.h>

namespace lockstep {
namespace {

constexpr auto MarkerLayer = "marker";

// The first two items, which outlive the others.
enum MarkerItem { Shade, Line, MarkerItemCount };

QPolygonF pathOf(const Curve &curve)
{
    QPolygonF path;
    for (qsizetype k = 0; k < curve.x.size(); ++k)
        if (!std::isnan(curve.y[k]))
            path << QPointF(curve.x[k], curve.y[k]);
    return path;
}

} // namespace

LinePlot::LinePlot(QWidget *parent) : Plot(parent)
{
    plot().addLayer(MarkerLayer, plot().layer("main"));
    plot().layer(MarkerLayer)->setMode(QCPLayer::lmBuffered);
    auto *shade = new QCPItemRect(&plot());
    auto *line = new QCPItemStraightLine(&plot());
    shade->setLayer(MarkerLayer);
    line->setLayer(MarkerLayer);
    shade->setPen(Qt::NoPen);
    shade->topLeft->setTypeY(QCPItemPosition::ptAxisRectRatio);
    shade->bottomRight->setType(QCPItemPosition::ptAxisRectRatio);
    shade->bottomRight->setCoords(1, 1);
    line->point1->setTypeY(QCPItemPosition::ptAxisRectRatio);
    line->point2->setTypeY(QCPItemPosition::ptAxisRectRatio);

    plot().legend->setBorderPen(Qt::NoPen);
    plot().legend->setMargins({30, 0, 3, 5});
    plot().legend->setFillOrder(QCPLegend::foColumnsFirst);
    plot().legend->setIconSize(20, 12);
    plot().legend->setIconTextPadding(10);
    plot().axisRect()->setMinimumMargins({8, 6, 10, 6});

    const auto choose = [this](QMouseEvent *event) {
        if (event->buttons().testFlag(Qt::LeftButton) && !m_chart.curves.empty())
            emit chosen(plot().xAxis->pixelToCoord(event->position().x()));
    };
    connect(&plot(), &QCustomPlot::mousePress, this, &LinePlot::pressed);
    connect(&plot(), &QCustomPlot::mousePress, this, choose);
    connect(&plot(), &QCustomPlot::mouseMove, this, choose);
    connect(&plot(), &QCustomPlot::afterLayout, this, &LinePlot::placeLabels);
}

void LinePlot::setChart(LineChart chart)
{
    m_chart = std::move(chart);
    refresh();
}

void LinePlot::setMarker(std::optional<double> x)
{
    if (std::exchange(m_marker, x) == x || !isVisible())
        return;
    placeMarker();
    plot().layer(MarkerLayer)->replot();
}

QPoint LinePlot::pointAt(double x) const
{
    return {qRound(plot().xAxis->coordToPixel(x)), plot().axisRect()->center().y()};
}

bool LinePlot::isEmpty() const
{
    return std::ranges::all_of(m_chart.curves, [](const Curve &curve) { return curve.x.isEmpty(); });
}

/// A marker on the last point says nothing.
QRect LinePlot::drawForExport(QPainter &painter)
{
    const bool isPartWay = m_marker && !isEmpty() && *m_marker < m_chart.curves.front().x.back();
    plot().layer(MarkerLayer)->setVisible(isPartWay);
    const QRect bounds = Plot::drawForExport(painter);
    plot().layer(MarkerLayer)->setVisible(true);
    return bounds;
}

void LinePlot::rebuild()
{
    plot().clearPlottables();
    m_labels.clear();
    while (plot().itemCount() > MarkerItemCount)
        plot().removeItem(MarkerItemCount);
    plot().legend->setVisible(m_chart.hasLegend);
    if (m_chart.hasLegend && plot().plotLayout()->rowCount() == 1) { // under the axes, where it covers nothing
        plot().plotLayout()->addElement(1, 0, plot().legend);
        plot().plotLayout()->setRowStretchFactor(1, 1e-3);
        plot().plotLayout()->setRowSpacing(0);
    }
    plot().legend->setWrap(m_chart.legendColumns);
    plot().legend->setRowSpacing(0);
    plot().legend->setFont(smallFont());
    plot().legend->setTextColor(theme::ink());
    plot().legend->setBrush(theme::faded(theme::paper(), 0.8));
    for (const Curve &curve : m_chart.curves)
        addCurve(curve);
    plot().xAxis->setLabel(m_chart.hasTitlesOnScreen || isExporting() ? m_chart.xTitle : QString());
    plot().yAxis->setLabel(m_chart.hasTitlesOnScreen || isExporting() ? m_chart.yTitle : QString());
    if (m_chart.fillsBetween && m_chart.curves.size() > 1) {
        QCPGraph *band = plot().addGraph();
        band->removeFromLegend();
        band->setData(plot().graph(0)->data());
        band->setPen(Qt::NoPen);
        band->setBrush(theme::faded(m_chart.curves.front().colour, 0.1));
        band->setChannelFillGraph(plot().graph(1));
    }
    plot().xAxis->grid()->setVisible(false);
    plot().yAxis->grid()->setVisible(!m_chart.labelsCurves);
    setRanges();
    for (const Curve &curve : m_chart.curves) {
        QPolygonF inSight = m_chart.labelsCurves ? pathOf(curve) : QPolygonF();
        inSight.removeIf([this](const QPointF &point) { return point.y() < plot().yAxis->range().lower; });
        if (!inSight.isEmpty() && !curve.name.isEmpty())
            addLabel(curve.name, curve.colour, inSight);
    }
    addLevels();
    placeMarker();
}

void LinePlot::addCurve(const Curve &curve)
{
    QCPGraph *graph = plot().addGraph();
    graph->setName(curve.name);
    if (curve.name.isEmpty())
        graph->removeFromLegend();
    graph->setData(curve.x, curve.y, true);
    graph->data()->removeBefore(m_chart.settledFrom);
    graph->setPen(
        QPen(curve.colour, curve.hasDots || curve.isBold ? std::max(fontMetrics().height() / 7, 2) : 1, curve.style));
    graph->setLineStyle(curve.isJoined ? QCPGraph::lsLine : QCPGraph::lsNone);
    if (curve.hasDots)
        graph->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, 7));
    if (curve.low.isEmpty())
        return;
    auto *bars = new QCPErrorBars(plot().xAxis, plot().yAxis);
    bars->removeFromLegend();
    bars->setDataPlottable(graph);
    bars->setPen(QPen(curve.colour));
    bars->setSymbolGap(0);
    for (qsizetype k = 0; k < curve.x.size(); ++k)
        bars->addData(curve.y[k] - curve.low[k], curve.high[k] - curve.y[k]);
}

void LinePlot::setRanges()
{
    std::pair across{Infinity, -Infinity};
    std::pair up{Infinity, -Infinity};
    const auto include = [](std::pair<double, double> &range, double value) {
        range = {std::min(range.first, value), std::max(range.second, value)};
    };
    for (const Curve &curve : m_chart.curves) {
        for (qsizetype k = 0; k < curve.x.size(); ++k) {
            include(across, curve.x[k]);
            if (curve.x[k] >= m_chart.settledFrom && curve.y[k] >= m_chart.floor)
                include(up, curve.y[k]);
        }
        for (const double end : curve.low + curve.high)
            include(up, end);
    }
    for (const Level &level : m_chart.levels)
        if (level.y >= m_chart.floor)
            include(up, level.y);
    plot().xAxis->setTickLabels(across.first <= across.second && up.first <= up.second);
    plot().yAxis->setTickLabels(up.first <= up.second);
    if (across.first > across.second || up.first > up.second)
        return;

    const double slack = m_chart.curves.front().hasDots ? std::max(0.2, (across.second - across.first) / 30) : 0;
    plot().xAxis->setScaleType(QCPAxis::stLinear);
    plot().xAxis->setRange(across.first - slack, std::max(across.second, across.first + 0.5) + slack);
    const auto wholeNumbers = QSharedPointer<QCPAxisTickerFixed>::create();
    wholeNumbers->setScaleStrategy(across.second < 12 ? QCPAxisTickerFixed::ssNone : QCPAxisTickerFixed::ssMultiples);
    wholeNumbers->setTickCount(4);
    plot().xAxis->setTicker(m_chart.hasWholeX ? wholeNumbers.staticCast<QCPAxisTicker>()
                                              : QSharedPointer<QCPAxisTicker>::create());
    plot().xAxis->setNumberPrecision(7);
    if (m_chart.hasLogarithmicX) {
        plot().xAxis->setScaleType(QCPAxis::stLogarithmic);
        plot().xAxis->setTicker(QSharedPointer<QCPAxisTickerLog>::create());
        plot().xAxis->setRange(across.first / 1.3, across.second * 1.3);
    }

    plot().yAxis->setScaleType(m_chart.isLogarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    if (m_chart.isLogarithmic) {
        plot().yAxis->setTicker(QSharedPointer<QCPAxisTickerLog>::create());
        const double room = std::max(std::pow(up.second / up.first, 0.08), 2.0);
        plot().yAxis->setRange(up.first / room, up.second * room);
    } else {
        const double size = std::max(std::abs(up.first), std::abs(up.second));
        const double margin = up.second - up.first > 1e-9 * size ? (up.second - up.first) / 7 : size > 0 ? size / 4 : 1;
        plot().yAxis->setTicker(QSharedPointer<QCPAxisTicker>::create());
        plot().yAxis->setRange(up.first - margin, up.second + (m_chart.labelsCurves ? 2 : 1) * margin);
    }
    plot().yAxis->ticker()->setTickCount(std::clamp(height() / (3 * fontMetrics().height()), 2, 6));
}

void LinePlot::addLevels()
{
    for (const Level &level : m_chart.levels) {
        auto *line = new QCPItemStraightLine(&plot());
        line->point1->setCoords(0, level.y);
        line->point2->setCoords(1, level.y);
        line->setPen(QPen(level.colour, 1, Qt::DashLine));
        const double bottom = plot().yAxis->range().lower;
        addLabel(level.y < bottom ? QString("%1 ↓ %2").arg(level.name, shownNumber(level.y, 3)) : level.name,
                 level.colour, QPolygonF({QPointF(0, std::max(level.y, bottom))}));
    }
}

void LinePlot::addLabel(const QString &text, const QColor &colour, QPolygonF line)
{
    auto *label = new QCPItemText(&plot());
    label->position->setType(QCPItemPosition::ptAbsolute);
    label->setClipToAxisRect(false);
    label->setLayer("legend");
    label->setText(text);
    label->setFont(smallFont());
    label->setColor(colour);
    if (!std::ranges::all_of(m_chart.curves, &Curve::hasDots)) // it may lie over a dense curve
        label->setBrush(theme::faded(theme::paper(), 0.7));
    m_labels.emplace_back(label, std::move(line));
}

/// In pixels, so it waits for the layout. A thin curve without dots is too long and dense to keep clear of.
void LinePlot::placeLabels()
{
    if (m_labels.empty())
        return;
    const auto inPixels = [this](QPolygonF line) {
        for (QPointF &point : line)
            point = {plot().xAxis->coordToPixel(point.x()), plot().yAxis->coordToPixel(point.y())};
        return line;
    };
    QList<QPolygonF> obstacles;
    for (const Curve &curve : m_chart.curves) {
        if (!curve.hasDots && !(curve.isBold && m_chart.labelsCurves))
            continue;
        obstacles << inPixels(pathOf(curve));
        for (qsizetype k = 0; k < curve.low.size(); ++k)
            obstacles << inPixels(QList{QPointF(curve.x[k], curve.low[k]), QPointF(curve.x[k], curve.high[k])});
    }
    QRectF area = plot().axisRect()->rect().adjusted(3, 0, -3, 0);
    if (m_marker && !obstacles.isEmpty() && obstacles.front().size() > 1) // where the marker comes to rest
        area.setRight(obstacles.front().back().x() - 6);

    QList<LevelLabel> labels;
    for (const auto &[label, line] : m_labels) {
        const QPolygonF pixels = inPixels(line);
        labels << LevelLabel{pixels.front().y(), QFontMetricsF(label->font()).size(0, label->text()),
                             pixels.size() > 1 ? pixels : QPolygonF()};
    }
    const QList<QRectF> places = placeLevelLabels(labels, obstacles, area);
    for (qsizetype k = 0; k < places.size(); ++k)
        m_labels[k].first->position->setCoords(places[k].center());
}

void LinePlot::placeMarker()
{
    auto *shade = static_cast<QCPItemRect *>(plot().item(Shade));
    auto *line = static_cast<QCPItemStraightLine *>(plot().item(Line));
    shade->setVisible(m_marker.has_value());
    line->setVisible(m_marker.has_value());
    shade->setBrush(theme::faded(theme::paper(), 0.55));
    shade->topLeft->setCoords(plot().xAxis->pixelToCoord(plot().xAxis->coordToPixel(m_marker.value_or(0)) + 4), 0);
    line->setPen(QPen(theme::mutedInk(), 1));
    line->point1->setCoords(m_marker.value_or(0), 0);
    line->point2->setCoords(m_marker.value_or(0), 1);
}

} // namespace lockstep
