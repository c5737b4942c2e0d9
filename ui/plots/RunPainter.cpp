#include "ui/plots/RunPainter.h"

#include "core/base/Numeric.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QHash>
#include <QPainter>

namespace lockstep {
namespace {

const std::vector<int> &trackOf(const PairedSample &sample, Side side)
{
    if (sample.xSymbols.empty())
        return side == Side::X ? sample.x : sample.y;
    return side == Side::X ? sample.xSymbols : sample.ySymbols;
}

void widen(std::pair<double, double> &span, double value)
{
    span = {std::min(span.first, value), std::max(span.second, value)};
}

double heightIn(const QRectF &lane, std::pair<double, double> span, double value)
{
    return span.second > span.first ? lane.bottom() - (value - span.first) / (span.second - span.first) * lane.height()
                                    : lane.center().y();
}

} // namespace

RunPainter::RunPainter(const QRectF &place, const QFont &font, StepRange range)
    : m_font(font), m_line(QFontMetricsF(font).height()),
      m_frame(place.adjusted(QFontMetricsF(font).horizontalAdvance("0.0000") + 4, 6, -2, -m_line - 2)), m_range(range)
{
}

std::vector<RunPainter::Slice> RunPainter::slices(int length) const
{
    const int stride = std::max(static_cast<int>(m_range.count / m_frame.width()), 1);
    const int end = std::min(static_cast<int>(std::ceil(m_range.first + m_range.count)), length);
    std::vector<Slice> all;
    for (int begin = static_cast<int>(m_range.first) / stride * stride; begin < end; begin += stride)
        all.push_back({begin, std::min(begin + stride, length), std::max(pixelOf(begin), m_frame.left()),
                       std::min(pixelOf(begin + stride), m_frame.right())});
    return all;
}

void RunPainter::draw(QPainter &painter, std::span<const Run> runs, const RunStyle &style) const
{
    const bool hasTraces = !style.levels[0].empty();
    std::pair levels{Infinity, -Infinity};
    std::pair costs{0.0, 0.0};
    for (const Run &run : runs) {
        for (const Slice &slice : slices(run.sample->length())) {
            widen(costs,
                  sum(std::span(run.sample->cost).subspan(slice.begin, slice.end - slice.begin))
                      / (slice.end - slice.begin));
            for (const Side side : Sides) {
                const std::vector<int> &track = trackOf(*run.sample, side);
                for (int step = slice.begin; hasTraces && step < slice.end; ++step)
                    widen(levels, style.levels[static_cast<int>(side)][track[step]]);
            }
        }
    }
    painter.save();
    painter.setFont(m_font);
    QRectF room(m_frame.topLeft(), QSizeF(m_frame.width(), m_frame.height() / static_cast<double>(runs.size())));
    for (const Run &run : runs) {
        const QRectF body = room.adjusted(0, run.title.isEmpty() ? 0 : m_line, 0, -2);
        const double costHeight = std::max(0.27 * body.height(), m_line);
        const QRectF states = body.adjusted(0, 0, 0, -costHeight - 5);
        painter.setPen(theme::ink());
        painter.drawText(room, Qt::AlignTop | Qt::AlignLeft, run.title);
        if (hasTraces)
            drawTraces(painter, states, *run.sample, style, levels);
        else
            drawBands(painter, states, *run.sample, style);
        drawCosts(painter, body.adjusted(0, body.height() - costHeight, 0, 0), *run.sample, costs);
        const std::vector<int> &ends = run.sample->runEnds;
        const auto firstEnd = std::ranges::upper_bound(ends, m_range.first);
        const auto lastEnd = std::ranges::lower_bound(ends, m_range.first + m_range.count);
        for (auto end = firstEnd; static_cast<double>(lastEnd - firstEnd) < m_frame.width() / 8 && end < lastEnd; ++end)
            painter.fillRect(QRectF(pixelOf(*end) - 0.5, body.top(), 1, body.height()),
                             theme::faded(theme::ink(), 0.6));
        room.translate(0, room.height());
    }
    drawAxis(painter);
    painter.restore();
}

/// Each slice is a bar over the levels that it reaches. X's is wider, so that it shows behind an equal Y.
void RunPainter::drawTraces(QPainter &painter, const QRectF &lane, const PairedSample &sample, const RunStyle &style,
                            std::pair<double, double> span) const
{
    for (const Side side : Sides) {
        const std::vector<int> &track = trackOf(sample, side);
        const std::vector<double> &levels = style.levels[static_cast<int>(side)];
        const double half = side == Side::X ? 1.5 : 0.6;
        const QColor colour = theme::faded(theme::colourOf(side), side == Side::X ? 0.85 : 0.7);
        for (const Slice &slice : slices(sample.length())) {
            std::pair reach{levels[track[slice.begin]], levels[track[slice.begin]]};
            const double opening = heightIn(lane, span, reach.first);
            const bool isJoined = slice.begin > m_range.first && !sample.beginsRun(slice.begin);
            for (int step = slice.begin - (isJoined ? 1 : 0); step < slice.end; ++step)
                widen(reach, levels[track[step]]);
            const double rise = slice.right - slice.left > 3 ? 1 : slice.right - slice.left;
            painter.fillRect(QRectF(QPointF(slice.left, heightIn(lane, span, reach.second) - half),
                                    QPointF(slice.left + rise, heightIn(lane, span, reach.first) + half)),
                             colour);
            if (slice.left + rise < slice.right)
                painter.fillRect(QRectF(slice.left + rise, opening - half, slice.right - slice.left - rise, 2 * half),
                                 colour);
        }
    }
    label(painter, heightIn(lane, span, span.second), shownNumber(span.second), theme::mutedInk());
    if (span.first < span.second)
        label(painter, lane.bottom() - m_line / 3, shownNumber(span.first), theme::mutedInk());
    if (lane.height() > 4 * m_line && span.first < span.second) {
        label(painter, lane.center().y() - m_line / 2, "X", theme::colourOf(Side::X));
        label(painter, lane.center().y() + m_line / 2, "Y", theme::colourOf(Side::Y));
    }
}

/// A slice shows the same one of its steps in both bands, since a blend of colours would be no state's. It is not
/// always the first, or a periodic chain could seem to stand still.
void RunPainter::drawBands(QPainter &painter, const QRectF &lane, const PairedSample &sample,
                           const RunStyle &style) const
{
    for (const Side side : Sides) {
        const double height = lane.height() / 2 - 1;
        const double top = side == Side::X ? lane.top() : lane.bottom() - height;
        for (const Slice &slice : slices(sample.length()))
            painter.fillRect(
                QRectF(slice.left, top, slice.right - slice.left, height),
                style.colours[static_cast<int>(side)][trackOf(
                    sample, side)[slice.begin + static_cast<int>(qHash(slice.begin) % (slice.end - slice.begin))]]);
        label(painter, top + height / 2, nameOf(side), theme::colourOf(side));
    }
}

void RunPainter::drawCosts(QPainter &painter, const QRectF &lane, const PairedSample &sample,
                           std::pair<double, double> span) const
{
    const double zero = span.second > span.first ? heightIn(lane, span, 0) : lane.bottom();
    painter.fillRect(QRectF(lane.left(), zero, lane.width(), 1), theme::rule());
    for (const Slice &slice : slices(sample.length())) {
        const double mean =
            sum(std::span(sample.cost).subspan(slice.begin, slice.end - slice.begin)) / (slice.end - slice.begin);
        if (mean != 0)
            painter.fillRect(
                QRectF(QPointF(slice.left, heightIn(lane, span, mean)), QPointF(slice.right, zero)).normalized(),
                theme::blend(theme::paper(), theme::pairColour(), 0.65));
    }
    if (lane.height() > 2 * m_line)
        label(painter, lane.top() + m_line / 2, shownNumber(span.second, 2), theme::mutedInk());
    label(painter, lane.bottom() - m_line / 2, QObject::tr("cost"), theme::pairColour());
}

void RunPainter::drawAxis(QPainter &painter) const
{
    const double least = m_range.count * 5 * m_line / m_frame.width();
    const double decade = std::max(std::pow(10.0, std::floor(std::log10(least))), 1.0);
    const int stride = static_cast<int>(decade)
        * (least <= decade           ? 1
               : least <= 2 * decade ? 2
               : least <= 5 * decade ? 5
                                     : 10);
    painter.setPen(theme::mutedInk());
    for (int step = static_cast<int>(std::ceil(m_range.first / stride)) * stride;
         pixelOf(step) < m_frame.right() - 2 * m_line; step += stride) {
        painter.fillRect(QRectF(pixelOf(step), m_frame.bottom(), 1, 4), theme::mutedInk());
        painter.drawText(QRectF(pixelOf(step) + 3, m_frame.bottom(), 5 * m_line, m_line), Qt::AlignLeft,
                         QString::number(step));
    }
    label(painter, m_frame.bottom() + m_line / 2, QObject::tr("step"), theme::mutedInk());
}

void RunPainter::label(QPainter &painter, double y, const QString &text, const QColor &colour) const
{
    painter.setPen(colour);
    painter.drawText(QRectF(m_frame.left() - 4 - 4 * m_line, y - m_line / 2, 4 * m_line, m_line),
                     Qt::AlignRight | Qt::AlignVCenter, text);
}

} // namespace lockstep
