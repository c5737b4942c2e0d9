#include "ui/plots/CoalescenceView.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QPainter>

namespace lockstep {
namespace {

/// The first state is at the bottom.
double heightOfState(const QRectF &place, double state, std::size_t stateCount)
{
    return place.bottom() - (state + 0.5) * place.height() / static_cast<double>(stateCount);
}

} // namespace

CoalescenceView::CoalescenceView()
{
    describe(this, tr("Every start"),
             tr("Each line is one start. The bars are where they end up, and the outline is the stationary law. A bias "
                "is their total variation."));
    setMinimumSize(200, 110);
}

void CoalescenceView::present(std::shared_ptr<const GrandCoupling> grand, std::span<const std::string> names)
{
    m_grand = std::move(grand);
    if (!names.empty())
        m_names = {toQt(names.front()).simplified(), toQt(names.back()).simplified()};
    update();
}

QRect CoalescenceView::drawForExport(QPainter &painter)
{
    const QFontMetricsF metrics(theme::font(theme::Type::Caption, font()));
    const double line = metrics.height();
    const double margin =
        std::min(std::max(metrics.horizontalAdvance(m_names[0]), metrics.horizontalAdvance(m_names[1])), 4 * line) + 4;
    const double half = (width() - margin - theme::Gap) / 2;
    painter.setRenderHint(QPainter::Antialiasing);
    drawDirection(painter, {margin, 0, m_showsPast ? half : width() - margin, 1.0 * height()}, false);
    if (m_showsPast)
        drawDirection(painter, {width() - half, 0, half, 1.0 * height()}, true);
    painter.setPen(theme::mutedInk());
    const QRectF axis(0, 2.5 * line, margin - 4, height() - 3.7 * line);
    for (const int end : {0, 1})
        painter.drawText(axis, Qt::AlignRight | (end == 0 ? Qt::AlignBottom : Qt::AlignTop),
                         metrics.elidedText(m_names[end], Qt::ElideRight, axis.width() + 1));
    return rect();
}

void CoalescenceView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    if (m_grand)
        drawForExport(painter);
}

void CoalescenceView::drawDirection(QPainter &painter, const QRectF &frame, bool isFromThePast) const
{
    const Coalescence &runs = isFromThePast ? m_grand->fromThePast : m_grand->forward;
    const QColor colour = isFromThePast || !m_showsPast ? theme::pairColour() : theme::mutedInk();
    const QFont caption = theme::font(theme::Type::Caption, font());
    const double line = QFontMetricsF(caption).height();
    const QRectF whole = frame.adjusted(0, 2.5 * line, 0, -1.2 * line);
    const QRectF paths(whole.topLeft(), QSizeF(0.68 * whole.width(), whole.height()));

    painter.setPen(colour);
    painter.setFont(theme::font(theme::Type::Title, caption));
    painter.drawText(frame, Qt::AlignLeft, isFromThePast ? tr("From the past") : tr("Forward"));
    painter.setFont(caption);
    painter.setPen(theme::mutedInk());
    painter.drawText(frame.translated(0, 1.2 * line), Qt::AlignLeft,
                     runs.distance <= m_grand->chanceDistance ? tr("stationary, within chance")
                                                              : tr("biased, by %1").arg(shownNumber(runs.distance, 2)));
    const QRectF times(paths.left(), frame.bottom() - line, paths.width(), line);
    painter.drawText(times, Qt::AlignLeft, isFromThePast ? shownNumber(-runs.steps, 9) : "0");
    painter.drawText(times, Qt::AlignRight, isFromThePast ? "0" : shownNumber(runs.steps, 9));

    // A path is drawn only until it joins an earlier one.
    painter.setPen(QPen(theme::faded(colour, 0.75), std::max(line / 14, 1.0)));
    const std::size_t last = runs.paths.front().size() - 1;
    const auto pointOf = [&](const std::vector<int> &path, std::size_t t) {
        return QPointF(paths.left()
                           + paths.width() * (last == 0 ? 1 : static_cast<double>(t) / static_cast<double>(last)),
                       heightOfState(paths, path[t], runs.law.size()));
    };
    for (auto path = runs.paths.begin(); path != runs.paths.end(); ++path) {
        for (std::size_t t = 0;
             t < last
             && std::none_of(
                 runs.paths.begin(), path, [&](const auto &other) { return other[t] == (*path)[t]; });
             ++t)
            painter.drawLine(pointOf(*path, t), pointOf(*path, t + 1));
    }
    drawLaws(painter, QRectF(QPointF(paths.right() + 6, whole.top()), whole.bottomRight()), runs.law, colour);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(pointOf(runs.paths.front(), last), 3.5, 3.5);
}

/// Both directions have one scale.
void CoalescenceView::drawLaws(QPainter &painter, const QRectF &place, const std::vector<double> &law,
                               const QColor &colour) const
{
    const double scale = place.width()
        / std::max({std::ranges::max(m_grand->forward.law), std::ranges::max(m_grand->fromThePast.law),
                    std::ranges::max(m_grand->stationary)});
    const auto outlineOf = [&](const std::vector<double> &masses) {
        QPolygonF outline({place.bottomLeft()});
        for (int state = 0; state < std::ssize(masses); ++state)
            for (const double edge : {-0.5, 0.5})
                outline << QPointF(place.left() + scale * masses[state],
                                   heightOfState(place, state + edge, masses.size()));
        return outline << place.topLeft();
    };
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::faded(colour, 0.4));
    painter.drawPolygon(outlineOf(law));
    painter.setPen(QPen(theme::good(), 1.5));
    painter.drawPolyline(outlineOf(m_grand->stationary));
}

} // namespace lockstep
