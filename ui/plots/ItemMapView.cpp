#include "ui/plots/ItemMapView.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace lockstep {

namespace {
constexpr double DotRadius = 3.5;

QColor colourOfClass(int index, qsizetype count)
{
    constexpr std::array SeriesApart{0, 2, 1, 3, 4}; // the first two differ most
    return count <= std::ssize(SeriesApart)
        ? theme::series(SeriesApart[index])
        : QColor::fromHsl(static_cast<int>(330 * index / count), 150, index % 2 == 0 ? 110 : 160);
}

} // namespace

ItemMapView::ItemMapView()
{
    setMinimumSize(160, 120);
}

void ItemMapView::setItems(std::vector<Point> places, QStringList names, const QStringList &classes)
{
    m_legend = classes;
    m_legend.removeDuplicates();
    m_legend.removeAll(QString());
    m_legend.sort();
    m_classOf.clear();
    for (const QString &name : classes)
        m_classOf.push_back(static_cast<int>(m_legend.indexOf(name)));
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

QColor ItemMapView::colourOf(int item) const
{
    return item >= std::ssize(m_classOf) ? theme::pairColour()
        : m_classOf[item] < 0            ? theme::mutedInk()
                                         : colourOfClass(m_classOf[item], m_legend.size());
}

QRectF ItemMapView::drawLegend(QPainter &painter) const
{
    const QFontMetricsF metrics(painter.font());
    const auto most = static_cast<qsizetype>(height() / metrics.height());
    QRectF room;
    for (int index = 0; !m_places.empty() && index < std::min(m_legend.size(), most); ++index) {
        const QString text = "● " + metrics.elidedText(m_legend[index], Qt::ElideMiddle, width() / 4.0);
        const QRectF place(2, index * metrics.height(), metrics.horizontalAdvance(text) + 2, metrics.height());
        painter.setPen(colourOfClass(index, m_legend.size()));
        painter.drawText(place, text);
        room |= place;
    }
    return room;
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
    painter.setPen(QPen(theme::mutedInk(), 1.2));
    for (const int neighbour : m_neighbours)
        painter.drawLine(centreOf(m_chosen), centreOf(neighbour));

    const auto drawDot = [&](int item, const QColor &colour, double radius) {
        painter.setBrush(colour);
        painter.drawEllipse(centreOf(item), radius, radius);
    };
    painter.setPen(Qt::NoPen);
    for (int item = 0; item < itemCount(); ++item)
        drawDot(item, theme::faded(colourOf(item), 0.7), DotRadius);
    painter.setPen(QPen(theme::ink(), 1.2));
    for (const int neighbour : m_neighbours)
        drawDot(neighbour, colourOf(neighbour), DotRadius + 0.5);
    if (m_chosen >= 0)
        drawDot(m_chosen, colourOf(m_chosen), DotRadius + 2.5);
    drawNames(painter, drawLegend(painter));
    return rect();
}

/// The chosen item and its neighbours have the first claim on room. Only their names may cross a dot.
void ItemMapView::drawNames(QPainter &painter, const QRectF &legend) const
{
    constexpr int MostTried = 400;
    QFont small = font();
    small.setPointSizeF(0.85 * QFontInfo(small).pointSizeF());
    painter.setFont(small);
    const QFontMetricsF metrics(small);
    QList<QRectF> taken{legend};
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
    for (const int item :
         m_chosen < 0 ? QList<int>() : QList{m_chosen} + QList(m_neighbours.begin(), m_neighbours.end())) {
        name(item, theme::ink(), dots);
        name(item, theme::ink(), {});
    }
    // Classes say more than a crowd of names would.
    for (int item = 0; item < std::min(itemCount(), m_legend.isEmpty() || itemCount() <= 40 ? MostTried : 0); ++item)
        name(item, theme::mutedInk(), dots);
}

void ItemMapView::mousePressEvent(QMouseEvent *event)
{
    if (const int item = itemAt(event->position()); item >= 0 && event->button() == Qt::LeftButton)
        emit chosen(item);
}

} // namespace lockstep
