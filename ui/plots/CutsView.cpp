#include "ui/plots/CutsView.h"

#include "core/base/Text.h"
#include "ui/plots/Marks.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QMouseEvent>
#include <QPainter>

namespace lockstep {

CutsView::CutsView()
{
    describe(this, tr("Histogram of the measurements"), tr("Drag a cut. Double-click to add one, or to remove it."));
    setMouseTracking(true);
    setMinimumHeight(6 * fontMetrics().height());
}

void CutsView::setBins(std::shared_ptr<const Bins> bins)
{
    if (m_dragged >= 0) // the drag ends in newer ones
        return;
    m_bins = std::move(bins);
    m_cuts = m_bins ? m_bins->cuts() : std::vector<double>();
    update();
    if (!m_bins)
        return;
    const std::vector<double> &pool = m_bins->pool();
    const double margin =
        pool.back() > pool.front() ? (pool.back() - pool.front()) / 50 : std::max(std::abs(pool.back()), 1.0);
    m_low = pool.front() - margin;
    m_high = pool.back() + margin;
    const std::vector<Bins::Bin> &all = m_bins->all();
    for (std::size_t k = 1; m_bins->cuts().empty() && k < all.size(); ++k) // a grid
        m_cuts.push_back(std::midpoint(all[k - 1].value, all[k].value));
}

QRectF CutsView::frame() const
{
    const double line = fontMetrics().height();
    return QRectF(rect()).adjusted(line, 1.2 * line, -line, -1.2 * line);
}

double CutsView::pixelOf(double value) const
{
    return frame().left() + (value - m_low) / (m_high - m_low) * frame().width();
}

double CutsView::valueAt(double pixel) const
{
    const double step = roundStep((m_high - m_low) / 400);
    const double value = m_low + std::clamp((pixel - frame().left()) / frame().width(), 0.0, 1.0) * (m_high - m_low);
    return parseDecimal(formatRounded(step * std::round(value / step), 15)).value_or(value);
}

int CutsView::cutAt(double pixel) const
{
    constexpr double Reach = 7;
    const auto distanceOf = [&](double cut) { return std::abs(pixelOf(cut) - pixel); };
    const auto nearest = std::ranges::min_element(m_cuts, {}, distanceOf);
    return nearest != m_cuts.end() && distanceOf(*nearest) <= Reach ? static_cast<int>(nearest - m_cuts.begin()) : -1;
}

/// Bars have a round width and begin just under a round number, so that rounded readings fill them evenly.
void CutsView::paintBars(QPainter &painter) const
{
    constexpr int MostBars = 70;
    const std::vector<double> &pool = m_bins->pool();
    const double width = roundStep((m_high - m_low) / MostBars);
    std::vector<std::pair<double, std::ptrdiff_t>> bars;
    for (int bar = 0; bar <= MostBars + 1; ++bar) {
        const double left = width * (std::floor(m_low / width) + bar - 1e-6);
        bars.emplace_back(left, std::ranges::lower_bound(pool, left + width) - std::ranges::lower_bound(pool, left));
    }
    const auto tallest =
        static_cast<double>(std::ranges::max(bars, {}, &std::pair<double, std::ptrdiff_t>::second).second);
    const QRectF room = frame();
    for (const auto &[left, count] : bars)
        if (count > 0)
            painter.fillRect(
                QRectF(QPointF(pixelOf(left),
                               room.bottom() - std::max(room.height() * static_cast<double>(count) / tallest, 1.0)),
                       QPointF(pixelOf(left + width) - 1, room.bottom()))
                    & room,
                theme::blend(theme::paper(), theme::ink(), 0.3));
}

/// Above each bin is how many measurements it holds, and beneath each cut its value, where there is room.
void CutsView::paintCuts(QPainter &painter) const
{
    const QRectF room = frame();
    const QFontMetricsF metrics(painter.font());
    const std::vector<double> &pool = m_bins->pool();
    const auto write = [&](const QString &text, double centre, double top, const QColor &colour) {
        writeLabel(painter, {centre - 50, top, 100, metrics.height()}, Qt::AlignCenter, text, colour);
    };
    double lastLabelEnd = -room.width();
    for (std::size_t bin = 0; bin <= m_cuts.size(); ++bin) {
        const double low = bin == 0 ? m_low : std::clamp(m_cuts[bin - 1], m_low, m_high);
        const double high = bin == m_cuts.size() ? m_high : std::clamp(m_cuts[bin], m_low, m_high);
        const QString count =
            QString::number(std::ranges::lower_bound(pool, high) - std::ranges::lower_bound(pool, low));
        if (metrics.horizontalAdvance(count) + 8 < pixelOf(high) - pixelOf(low))
            write(count, (pixelOf(low) + pixelOf(high)) / 2, 0, theme::mutedInk());
        if (bin == m_cuts.size())
            break;
        const double x = pixelOf(high);
        painter.setPen(QPen(theme::pairColour(), 1.5));
        painter.setBrush(theme::paper());
        painter.drawLine(QPointF(x, room.top()), QPointF(x, room.bottom() + 2));
        painter.drawEllipse(QPointF(x, room.top()), 4, 4);
        const QString value = shownNumber(m_cuts[bin], 5);
        if (const double half = metrics.horizontalAdvance(value) / 2 + 3; x - half > lastLabelEnd) {
            write(value, x, room.bottom() + 2, theme::pairColour());
            lastLabelEnd = x + half;
        }
    }
}

void CutsView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::paper());
    if (!m_bins)
        return;
    paintBars(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme::font(theme::Type::Caption, font()));
    paintCuts(painter);
}

void CutsView::mousePressEvent(QMouseEvent *event)
{
    m_dragged = event->button() == Qt::LeftButton ? cutAt(event->position().x()) : -1;
    m_hasMoved = false;
}

void CutsView::mouseMoveEvent(QMouseEvent *event)
{
    if (m_dragged < 0) {
        setCursor(cutAt(event->position().x()) >= 0 ? Qt::SplitHCursor : Qt::ArrowCursor);
        return;
    }
    const double value = valueAt(event->position().x());
    if ((m_dragged == 0 || value > m_cuts[m_dragged - 1])
        && (m_dragged + 1 == std::ssize(m_cuts) || value < m_cuts[m_dragged + 1])) {
        m_cuts[m_dragged] = value;
        m_hasMoved = true;
        update();
    }
}

void CutsView::mouseReleaseEvent(QMouseEvent * /*event*/)
{
    if (std::exchange(m_dragged, -1) >= 0 && m_hasMoved)
        emit cutsMoved(m_cuts);
}

void CutsView::mouseDoubleClickEvent(QMouseEvent *event)
{
    const int cut = cutAt(event->position().x());
    const double value = valueAt(event->position().x());
    if (!m_bins || (cut >= 0 ? m_cuts.size() == 1 : std::ranges::binary_search(m_cuts, value)))
        return;
    if (cut >= 0)
        m_cuts.erase(m_cuts.begin() + cut);
    else
        m_cuts.insert(std::ranges::lower_bound(m_cuts, value), value);
    update();
    emit cutsMoved(m_cuts);
}

} // namespace lockstep
