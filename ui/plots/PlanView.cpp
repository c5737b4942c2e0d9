#include "ui/plots/PlanView.h"

#include "core/base/Numeric.h"
#include "ui/plots/HeatmapPainter.h"
#include "ui/style/Theme.h"

#include "ui/style/Wording.h"
#include <QMouseEvent>
#include <QPainter>

namespace lockstep {
namespace {

struct Flow {
    int row;
    int from;
    int to;
    double mass;
};

/// Within each row, whose total is X's own and cannot change.
std::vector<Flow> flowsBetween(const Matrix &before, const Matrix &after)
{
    std::vector<Flow> flows;
    for (int row = 0; row < before.rows(); ++row) {
        std::vector<double> spare(before.columns());
        std::ranges::transform(before.row(row), after.row(row), spare.begin(), std::minus());
        for (int from = 0; from < before.columns(); ++from) {
            for (int to = 0; to < before.columns(); ++to) {
                if (const double mass = std::min(spare[from], -spare[to]); mass > 1e-12) {
                    flows.push_back({row, from, to, mass});
                    spare[from] -= mass;
                    spare[to] += mass;
                }
            }
        }
    }
    constexpr std::size_t MostShown = 8;
    std::ranges::stable_sort(flows, std::greater(), &Flow::mass);
    flows.resize(std::min(flows.size(), MostShown));
    return flows;
}

} // namespace

PlanView::PlanView()
{
    setMouseTracking(true);
    setMinimumSize(80, 60);
    m_motion.setDuration(1600);
    m_motion.setKeyValues({{0, 0.0}, {0.3, 0.0}, {1, 1.0}}); // the old plan is seen first
    connect(&m_motion, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
}

void PlanView::setPlans(HeatmapData plan, std::optional<Matrix> earlier)
{
    const bool isNew = plan.values != m_plan.values || earlier != m_earlier;
    m_plan = std::move(plan);
    m_earlier = std::move(earlier);
    if (isNew)
        m_motion.stop();
    if (isNew && m_earlier)
        m_motion.start();
    update();
}

Matrix PlanView::massesAt(double progress) const
{
    Matrix masses = m_plan.values;
    if (m_earlier && progress < 1)
        std::ranges::transform(m_earlier->values(), masses.values(), masses.values().begin(),
                               [progress](double from, double to) { return std::lerp(from, to, progress); });
    return masses;
}

Matrix PlanView::shownMasses() const
{
    return massesAt(m_motion.state() == QAbstractAnimation::Running ? m_motion.currentValue().toDouble() : 1);
}

void PlanView::setOutline(CellIndex cell)
{
    if (std::exchange(m_outline, cell) != cell)
        update();
}

void PlanView::setEditable(bool editable)
{
    m_isEditable = editable;
    setCursor(editable ? Qt::SizeVerCursor : Qt::ArrowCursor);
}

QRectF PlanView::frame() const
{
    const QFontMetricsF metrics(font());
    double widest = 0;
    for (const QString &name : m_plan.rows.names)
        widest = std::max(widest, metrics.horizontalAdvance(name));
    return QRectF(rect()).adjusted(std::min(widest, width() / 4.0) + metrics.height() + 6, 1.3 * metrics.height() + 3,
                                   -metrics.horizontalAdvance("0.000") - 8, -2 * metrics.height() - 2);
}

QPoint PlanView::centreOf(CellIndex cell) const
{
    return HeatmapPainter(m_plan, frame(), frame(), font()).rectOf(cell).center().toPoint();
}

CellIndex PlanView::cellAt(const QPointF &point) const
{
    const QRectF cells = frame();
    if (isEmpty() || !cells.adjusted(0, 0, -1, -1).contains(point))
        return {};
    return {static_cast<int>((point.y() - cells.top()) / cells.height() * m_plan.values.rows()),
            static_cast<int>((point.x() - cells.left()) / cells.width() * m_plan.values.columns())};
}

void PlanView::draw(QPainter &painter, double progress) const
{
    HeatmapData moving = m_plan;
    moving.values = massesAt(progress);
    const HeatmapPainter cells(moving, frame(), frame(), font());
    cells.drawCells(painter);
    cells.drawMarginals(painter, {width() - frame().right(), frame().top()});
    drawNames(painter);
    drawFlows(painter, progress);
}

void PlanView::drawNames(QPainter &painter) const
{
    const QRectF cells = frame();
    const QFontMetricsF metrics(font());
    const double line = metrics.height();
    const HeatmapPainter places(m_plan, cells, cells, font());
    painter.setFont(font());
    painter.setPen(m_plan.rows.colour);
    for (int row = 0; row < m_plan.values.rows();
         row += 1 + static_cast<int>(0.8 * line * m_plan.values.rows() / cells.height())) {
        const QRectF place(line, places.rectOf({row, 0}).center().y() - line / 2, cells.left() - line - 4, line);
        painter.drawText(place, Qt::AlignRight,
                         metrics.elidedText(m_plan.rows.names[row].simplified(), Qt::ElideRight, place.width() + 1));
    }
    painter.save();
    painter.translate(0, cells.bottom());
    painter.rotate(-90);
    painter.drawText(QRectF(0, 0, cells.height(), line), Qt::AlignCenter, tr("X goes to"));
    painter.restore();
    painter.setPen(m_plan.columns.colour);
    const int stride = 1 + static_cast<int>(1.4 * line * m_plan.values.columns() / cells.width());
    for (int column = 0; column < m_plan.values.columns(); column += stride) {
        const QRectF cell = places.rectOf({0, column});
        const QRectF place(cell.center().x() - stride * cell.width() / 2, cells.bottom(), stride * cell.width(), line);
        painter.drawText(place, Qt::AlignCenter,
                         metrics.elidedText(m_plan.columns.names[column].simplified(), Qt::ElideRight, place.width()));
    }
    painter.drawText(QRectF(cells.left(), cells.bottom() + line, cells.width(), line), Qt::AlignCenter,
                     tr("Y goes to"));
}

/// With the masses as they were. Each flow is an arrow along the foot of its row, clear of the numbers, and while it
/// moves a disc.
void PlanView::drawFlows(QPainter &painter, double progress) const
{
    if (!m_earlier)
        return;
    const HeatmapPainter places(m_plan, frame(), frame(), font());
    const std::vector<Flow> flows = flowsBetween(*m_earlier, m_plan.values);
    const double unit = QFontMetricsF(font()).height();
    for (int row = 0; row < m_earlier->rows(); ++row) {
        for (int column = 0; column < m_earlier->columns(); ++column) {
            const QRectF cell = places.rectOf({row, column});
            const double was = (*m_earlier)(row, column);
            const QString text = tr("was %1").arg(shownNumber(was, 3));
            painter.setPen(theme::inkOn(m_plan.scale.colourOf(m_plan.values(row, column))));
            if (progress == 1 && std::abs(was - m_plan.values(row, column)) > 1e-12 && cell.height() > 3.2 * unit
                && QFontMetricsF(font()).horizontalAdvance(text) < cell.width())
                painter.drawText(cell, Qt::AlignTop | Qt::AlignHCenter, text);
        }
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Flow &flow : flows) {
        const QRectF cell = places.rectOf({flow.row, flow.from});
        const double y = cell.center().y() + 0.34 * cell.height();
        const QPointF from(cell.center().x(), y);
        const QPointF to(places.rectOf({flow.row, flow.to}).center().x(), y);
        const double size =
            std::min(unit / 2, cell.height() / 6) * (0.6 + 0.4 * std::sqrt(flow.mass / flows.front().mass));
        const QPointF back((flow.to > flow.from ? -2 : 2) * size, 0);
        for (const QPen &pen : {QPen(theme::paper(), size / 2 + 2.5), QPen(theme::bad(), size / 2)}) {
            painter.setPen(pen);
            painter.setBrush(theme::bad());
            painter.drawLine(from, to + back);
            painter.drawPolygon(
                QPolygonF({to, to + back + QPointF(0, 0.7 * size), to + back - QPointF(0, 0.7 * size)}));
            if (progress < 1)
                painter.drawEllipse(from + progress * (to - from), 1.5 * size, 1.5 * size);
        }
    }
}

QRect PlanView::drawForExport(QPainter &painter)
{
    draw(painter, 1);
    return rect();
}

void PlanView::paintEvent(QPaintEvent * /*event*/)
{
    if (isEmpty() || !frame().isValid())
        return;
    QPainter painter(this);
    draw(painter, m_motion.state() == QAbstractAnimation::Running ? m_motion.currentValue().toDouble() : 1);
    HeatmapPainter(m_plan, frame(), frame(), font())
        .drawOutline(painter, m_outline, theme::ink(), m_isEditable ? 3 : 1);
}

void PlanView::mousePressEvent(QMouseEvent *event)
{
    const CellIndex cell = cellAt(event->position());
    if (event->button() != Qt::LeftButton || cell.row < 0)
        return;
    if (m_earlier) // replays the animation
        m_motion.start();
    if (m_isEditable) {
        m_pressedAt = event->position().y();
        emit chosen(cell);
    }
}

void PlanView::mouseMoveEvent(QMouseEvent *event)
{
    constexpr double PixelsForRange = 100;
    if (m_pressedAt)
        emit dragged((*m_pressedAt - event->position().y()) / PixelsForRange);
    else
        emit hovered(cellAt(event->position()));
}

void PlanView::mouseReleaseEvent(QMouseEvent * /*event*/)
{
    if (std::exchange(m_pressedAt, std::nullopt))
        emit released();
}

void PlanView::leaveEvent(QEvent * /*event*/)
{
    emit hovered({});
}

} // namespace lockstep
