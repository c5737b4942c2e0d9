#include "ui/plots/ItemMapView.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace lockstep {

namespace {
constexpr double DotRadius = 3.5;
}

ItemMapView::ItemMapView()
{
    setMinimumSize(160, 120);
}

void ItemMapView::setItems(std::vector<Point> places, QStringList names)
{
    m_places = std::move(places);
    m_names = std::move(names);
    m_chosen = -1;
    m_neighbours.clear();
    if (!m_places.empty()) {
        const auto [left, right] = std::ranges::minmax(m_places, {}, &Point::x);
        const auto [top, bottom] = std::ranges::minmax(m_places, {}, &Point::y);
        m_bounds = QRectF(QPointF(left.x, top.y), QPointF(right.x, bottom.y));
    }
    update();
}

void ItemMapView::setChosen(int item, std::vector<int> neighbours)
{
    m_chosen = item < itemCount() ? item : -1;
    m_neighbours = m_chosen < 0 ? std::vector<int>() : std::move(neighbours);
    update();
}

QPointF ItemMapView::centreOf(int item) const
{
    const double margin = 2.5 * fontMetrics().height();
    const double costPerPixel =
        std::max(m_bounds.width() / (width() - margin), m_bounds.height() / (height() - margin));
    const QPointF offset = QPointF(m_places[item].x, m_places[item].y) - m_bounds.center();
    return QRectF(rect()).center()
        + (costPerPixel > 0 ? QPointF(offset.x() / costPerPixel, offset.y() / costPerPixel) : QPointF());
}

int ItemMapView::itemAt(const QPointF &point) const
{
    int nearest = -1;
    double reach = 4 * DotRadius;
    for (int item = 0; item < itemCount(); ++item) {
        if (const double distance = QLineF(centreOf(item), point).length(); distance < reach) {
            reach = distance;
            nearest = item;
        }
    }
    return nearest;
}

bool ItemMapView::event(QEvent *event)
{
    const auto *const help = event->type() == QEvent::ToolTip ? static_cast<QHelpEvent *>(event) : nullptr;
    const int item = help ? itemAt(help->pos()) : -1;
    if (item < 0)
        return Figure::event(event);
    QToolTip::showText(help->globalPos(), plainToolTip(m_names[item]), this);
    return true;
}

void ItemMapView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    drawForExport(painter);
}

QRect ItemMapView::drawForExport(QPainter &painter)
{
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::faded(theme::colourOf(Side::Y), 0.6), 1.2));
    for (const int neighbour : m_neighbours)
        painter.drawLine(centreOf(m_chosen), centreOf(neighbour));

    drawNames(painter);

    const auto drawDot = [&](int item, const QColor &colour, double radius) {
        painter.setBrush(colour);
        painter.drawEllipse(centreOf(item), radius, radius);
    };
    painter.setPen(Qt::NoPen);
    for (int item = 0; item < itemCount(); ++item)
        drawDot(item, theme::faded(theme::pairColour(), 0.6), DotRadius);
    for (const int neighbour : m_neighbours)
        drawDot(neighbour, theme::colourOf(Side::Y), DotRadius + 0.5);
    if (m_chosen >= 0)
        drawDot(m_chosen, theme::colourOf(Side::X), DotRadius + 2);
    return rect();
}

/// The chosen item and its neighbours have the first claim on room. Only the chosen one's name may cross a dot.
void ItemMapView::drawNames(QPainter &painter) const
{
    constexpr int MostTried = 400;
    QFont small = font();
    small.setPointSizeF(0.85 * QFontInfo(small).pointSizeF());
    painter.setFont(small);
    const QFontMetricsF metrics(small);
    QList<QRectF> taken;
    QList<bool> isNamed(itemCount());
    const auto name = [&](int item, const QColor &colour, const QList<QRectF> &avoided) {
        const QString text = metrics.elidedText(m_names[item].simplified(), Qt::ElideMiddle, width() / 2.5);
        const QSizeF size(metrics.horizontalAdvance(text) + 2, metrics.height());
        const double gap = DotRadius + 2;
        for (const QPointF &corner :
             {QPointF(gap, -size.height() / 2), QPointF(-gap - size.width(), -size.height() / 2),
              QPointF(-size.width() / 2, gap), QPointF(-size.width() / 2, -gap - size.height())}) {
            const QRectF place(centreOf(item) + corner, size);
            const auto isCovered = [&](const QRectF &other) { return other.intersects(place); };
            if (isNamed[item] || !QRectF(rect()).contains(place) || std::ranges::any_of(taken, isCovered)
                || std::ranges::any_of(avoided, isCovered))
                continue;
            isNamed[item] = true;
            taken << place;
            painter.fillRect(place, theme::faded(theme::paper(), 0.7));
            painter.setPen(colour);
            painter.drawText(place, Qt::AlignCenter, text);
        }
    };
    QList<QRectF> dots;
    for (int item = 0; item < itemCount(); ++item)
        dots << QRectF(centreOf(item) - QPointF(DotRadius, DotRadius), QSizeF(2 * DotRadius, 2 * DotRadius));
    if (m_chosen >= 0) {
        name(m_chosen, theme::colourOf(Side::X), dots);
        name(m_chosen, theme::colourOf(Side::X), {});
    }
    for (const int neighbour : m_neighbours)
        name(neighbour, theme::colourOf(Side::Y), dots);
    for (int item = 0; item < std::min(itemCount(), MostTried); ++item)
        name(item, theme::mutedInk(), dots);
}

void ItemMapView::mousePressEvent(QMouseEvent *event)
{
    if (const int item = itemAt(event->position()); item >= 0 && event->button() == Qt::LeftButton)
        emit chosen(item);
}

} // namespace lockstep
