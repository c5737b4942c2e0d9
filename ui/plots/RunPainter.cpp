#include "ui/plots/RunPainter.h"

#include "core/base/Numeric.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include "ui/plots/Marks.h"
#include "ui/style/NumberFormat.h"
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

double levelAt(const PairedSample &sample, Side side, int step, const RunStyle &style)
{
    if (style.coordinate >= 0)
        return (side == Side::X ? sample.xSignal : sample.ySignal)(step, style.coordinate);
    return style.levels[static_cast<int>(side)][trackOf(sample, side)[step]];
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
      m_frame(place.adjusted(3.3 * m_line, 0.7 * m_line, -m_line, -m_line - 2)), m_range(range)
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
    const bool hasTraces = style.hasTraces();
    std::pair levels{Infinity, -Infinity};
    std::pair costs{0.0, 0.0};
    for (const Run &run : runs) {
        for (const Slice &slice : slices(run.sample->length())) {
            widen(costs,
                  sum(std::span(run.sample->cost).subspan(slice.begin, slice.end - slice.begin))
                      / (slice.end - slice.begin));
            for (const Side side : Sides)
                for (int step = slice.begin; hasTraces && step < slice.end; ++step)
                    widen(levels, levelAt(*run.sample, side, step, style));
        }
    }
    if (!style.levelNames.isEmpty())
        levels = {0, style.levelNames.size() - 1};

    painter.save();
    painter.setFont(m_font);
    QRectF room(m_frame.topLeft(), QSizeF(m_frame.width(), m_frame.height() / static_cast<double>(runs.size())));
    for (const Run &run : runs) {
        const QRectF body = room.adjusted(0, run.title.isEmpty() ? 0 : m_line, 0, -2);
        const bool hasCosts = !(hasTraces && isClose() && style.doesGapShowCost);
        const double costHeight = hasCosts ? std::max(0.22 * body.height(), m_line) : 0;
        const QRectF states = body.adjusted(0, style.namesEnds && isClose() ? m_line : 4, 0, -costHeight - 10);
        painter.setPen(theme::ink());
        painter.drawText(room, Qt::AlignTop | Qt::AlignLeft, run.title);
        if (hasTraces)
            drawLevels(painter, states, style, levels);
        if (!hasTraces)
            drawBands(painter, states, *run.sample, style);
        else if (isClose())
            drawCloseTraces(painter, states, *run.sample, style, levels);
        else
            drawTraces(painter, states, *run.sample, style, levels);
        if (hasCosts)
            drawCosts(painter, body.adjusted(0, body.height() - costHeight, 0, 0), *run.sample, costs);
        drawRunEnds(painter, body, *run.sample, style.namesEnds && isClose());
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
        const auto levelOf = [&](int step) { return levelAt(sample, side, step, style); };
        const double half = side == Side::X ? 1.5 : 0.6;
        const QColor colour = theme::faded(theme::colourOf(side), side == Side::X ? 0.85 : 0.7);
        for (const Slice &slice : slices(sample.length())) {
            std::pair reach{levelOf(slice.begin), levelOf(slice.begin)};
            const double opening = heightIn(lane, span, reach.first);
            const bool isJoined = slice.begin > m_range.first && !sample.beginsRun(slice.begin);
            for (int step = slice.begin - (isJoined ? 1 : 0); step < slice.end; ++step)
                widen(reach, levelOf(step));
            const double rise = slice.right - slice.left > 3 ? 1 : slice.right - slice.left;
            painter.fillRect(QRectF(QPointF(slice.left, heightIn(lane, span, reach.second) - half),
                                    QPointF(slice.left + rise, heightIn(lane, span, reach.first) + half)),
                             colour);
            if (slice.left + rise < slice.right)
                painter.fillRect(QRectF(slice.left + rise, opening - half, slice.right - slice.left - rise, 2 * half),
                                 colour);
        }
    }
}

/// Where the two agree, their lines lie side by side. The gap between them is shaded.
void RunPainter::drawCloseTraces(QPainter &painter, const QRectF &lane, const PairedSample &sample,
                                 const RunStyle &style, std::pair<double, double> span) const
{
    const double weight = m_line / 7;
    const auto pointOf = [&](Side side, int step) {
        const double level = levelAt(sample, side, step, style);
        return QPointF(pixelOf(step + 0.5), heightIn(lane, span, level) + (side == Side::X ? weight : -weight));
    };
    const int first = static_cast<int>(std::ceil(m_range.first - 0.5));
    const int end = std::min(qRound(m_range.first + m_range.count), sample.length());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (int begin = first, step = first + 1; step <= end; ++step) {
        if (step < end && !sample.beginsRun(step))
            continue;
        std::array<QPolygonF, 2> lines;
        for (; begin < step; ++begin)
            for (const Side side : Sides)
                lines[static_cast<int>(side)] << pointOf(side, begin);
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::tint());
        painter.drawPolygon(lines[0] + QList<QPointF>(lines[1].rbegin(), lines[1].rend()));
        for (const Side side : Sides) {
            painter.setPen(QPen(theme::colourOf(side), weight, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            painter.drawPolyline(lines[static_cast<int>(side)]);
            painter.setPen(QPen(theme::colourOf(side), 2.8 * weight, Qt::SolidLine, Qt::RoundCap));
            painter.drawPoints(lines[static_cast<int>(side)]);
        }
    }
    const double xHeight = pointOf(Side::X, end - 1).y();
    const double yHeight = pointOf(Side::Y, end - 1).y();
    const double apart = std::copysign(std::max(std::abs(xHeight - yHeight), 0.9 * m_line), xHeight - yHeight);
    for (const Side side : Sides) {
        const double middle = (xHeight + yHeight + (side == Side::X ? apart : -apart)) / 2;
        painter.setPen(theme::colourOf(side));
        painter.drawText(QRectF(m_frame.right(), middle - m_line / 2, m_line, m_line), Qt::AlignCenter, nameOf(side));
    }
    painter.restore();
}

void RunPainter::drawLevels(QPainter &painter, const QRectF &lane, const RunStyle &style,
                            std::pair<double, double> span) const
{
    std::vector<std::pair<double, QString>> levels;
    levels.reserve(style.levelNames.size());
    for (int level = 0; level < style.levelNames.size(); ++level)
        levels.emplace_back(level, style.levelNames[level]);
    const auto fitting = [this](double value) {
        const QString text = firstThatFits({shownNumber(value), shownNumber(value, 3)}, m_font, 3.3 * m_line - 4);
        return text.isEmpty() ? briefNumber(value) : text;
    };
    if (levels.empty())
        levels = {{span.first, fitting(span.first)}, {span.second, fitting(span.second)}};
    if (!style.quantity.isEmpty() && lane.height() > 2.5 * m_line)
        label(painter, lane.center().y(), style.quantity, theme::ink());
    double above = Infinity;
    for (const auto &[level, name] : levels) {
        const double y = heightIn(lane, span, level);
        painter.fillRect(QRectF(lane.left(), y, lane.width(), 1), theme::faded(theme::rule(), 0.6));
        if (y <= above - 0.85 * m_line) {
            label(painter, y, name, theme::mutedInk());
            above = y;
        }
    }
}

/// There are none where they would crowd.
void RunPainter::drawRunEnds(QPainter &painter, const QRectF &body, const PairedSample &sample, bool namesThem) const
{
    const std::vector<int> &ends = sample.runEnds;
    const auto first = std::ranges::upper_bound(ends, m_range.first);
    const auto last = std::ranges::upper_bound(ends, m_range.first + m_range.count);
    for (auto end = first; static_cast<double>(last - first) < m_frame.width() / 8 && end < last; ++end) {
        painter.fillRect(QRectF(pixelOf(*end) - 0.5, body.top(), 1, body.height()), theme::faded(theme::ink(), 0.3));
        const int begin = end == ends.begin() ? 0 : *(end - 1);
        const QRectF room(QPointF(std::max(pixelOf(begin), m_frame.left()), body.top() - 4),
                          QPointF(pixelOf(*end) - 4, body.top() + m_line));
        const QString words = QObject::tr("settled in %1").arg(*end - begin - 1);
        painter.setPen(theme::ink());
        if (namesThem && std::isfinite(sample.runningMean[*end - 1])
            && painter.fontMetrics().horizontalAdvance(words) < room.width())
            painter.drawText(room, Qt::AlignRight, words);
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
    const int stride = roundStride(m_range.count * 5 * m_line / std::max(m_frame.width(), 1.0));
    painter.setPen(theme::mutedInk());
    for (int step = static_cast<int>(std::ceil(m_range.first / stride)) * stride;
         pixelOf(step) < m_frame.right() - 2 * m_line; step += stride) {
        painter.fillRect(QRectF(pixelOf(step + 0.5), m_frame.bottom(), 1, 3), theme::outline());
        painter.drawText(QRectF(pixelOf(step + 0.5) - 3 * m_line, m_frame.bottom() + 2, 6 * m_line, m_line),
                         Qt::AlignHCenter, QString::number(step));
    }
    painter.drawText(QRectF(m_frame.left() - 3.3 * m_line, m_frame.bottom() + 2, 3 * m_line, m_line), Qt::AlignLeft,
                     QObject::tr("step"));
}

void RunPainter::label(QPainter &painter, double y, const QString &text, const QColor &colour) const
{
    painter.setPen(colour);
    painter.drawText(QRectF(m_frame.left() - 4 - 4 * m_line, y - m_line / 2, 4 * m_line, m_line),
                     Qt::AlignRight | Qt::AlignVCenter,
                     QFontMetricsF(m_font).elidedText(text, Qt::ElideRight, 3.3 * m_line - 4));
}

} // namespace lockstep
