// The part of HeatmapPainter that draws a law's two marginals beside its cells.

#include "core/base/Numeric.h"
#include "ui/plots/HeatmapPainter.h"
#include "ui/style/Theme.h"

#include <QPainter>

#include <cmath>

namespace lockstep {
namespace {

constexpr double MarginalGap = 4;

double longestBarOf(const HeatmapAxis &axis)
{
    return axis.target.empty() ? largestMagnitude(axis.marginal) : 1.3 * largestMagnitude(axis.target);
}

} // namespace

void HeatmapPainter::drawMarginals(QPainter &painter, const QSizeF &thickness) const
{
    if (m_data.rows.marginal.empty() || m_data.columns.marginal.empty())
        return;
    const QFontMetricsF metrics(m_font);
    std::optional<NumberFormat> format;
    if (m_cell.height() >= metrics.height() && thickness.height() >= metrics.height() + MarginalGap + 1) {
        std::vector<double> masses = m_data.rows.marginal;
        masses.insert(masses.end(), m_data.columns.marginal.begin(), m_data.columns.marginal.end());
        format = fittingFormat(masses, m_data.scale, metrics,
                               std::min(m_cell.width() - 5, thickness.width() - MarginalStripRoom));
    }
    painter.save();
    painter.setFont(m_font);
    painter.setRenderHint(QPainter::Antialiasing, format.has_value());
    for (const bool ofRows : {true, false}) {
        const double own = ofRows ? thickness.width() : thickness.height();
        if (format)
            drawStrips(painter, ofRows, own, *format);
        else
            drawProfile(painter, ofRows, std::min(own, 1.5 * metrics.height()));
    }
    painter.restore();
}

/// Where cells are small, the bars stand out from the frame side by side.
void HeatmapPainter::drawProfile(QPainter &painter, bool ofRows, double thickness) const
{
    const HeatmapAxis &axis = ofRows ? m_data.rows : m_data.columns;
    const double reach = thickness - MarginalGap;
    const QRectF lane = ofRows ? QRectF(m_frame.right() + MarginalGap, m_frame.top(), reach, m_frame.height())
                               : QRectF(m_frame.left(), m_frame.top() - thickness, m_frame.width(), reach);
    const double longest = longestBarOf(axis);
    const QColor colour = theme::blend(theme::paper(), axis.colour, 0.4);
    const int last = ofRows ? m_visible.bottom() : m_visible.right();
    for (int k = ofRows ? m_visible.top() : m_visible.left(); k <= last && longest > 0; ++k) {
        const QRectF tile = tileOf({k, k});
        const double whole = ofRows ? tile.height() : tile.width();
        const double breadth = std::clamp(whole, 1.0, 8.0);
        const double from = std::floor((ofRows ? tile.top() : tile.left()) + std::max(whole - breadth, 0.0) / 2);
        const auto barOf = [&](double mass, double longestDrawn) {
            const double end = std::min(mass / longest, 1.0) * reach;
            const double length = std::min(end, longestDrawn);
            return lane
                & (ofRows ? QRectF(lane.left() + end - length, from, length, breadth)
                          : QRectF(from, lane.bottom() - end, breadth, length));
        };
        painter.fillRect(barOf(axis.marginal[k], reach), colour);
        if (!axis.target.empty())
            painter.fillRect(barOf(axis.target[k], 1.5), axis.colour);
    }
}

/// Where cells are large, each bar lies along the edge of its row or column, with its number beyond it.
void HeatmapPainter::drawStrips(QPainter &painter, bool ofRows, double thickness, const NumberFormat &format) const
{
    constexpr double Weight = 4;
    const HeatmapAxis &axis = ofRows ? m_data.rows : m_data.columns;
    const double longest = std::max(longestBarOf(m_data.rows), longestBarOf(m_data.columns));
    const double reach = std::min(m_cell.width(), m_cell.height()) - gap();
    const double line = QFontMetricsF(m_font).height();
    const int last = ofRows ? m_visible.bottom() : m_visible.right();
    for (int k = ofRows ? m_visible.top() : m_visible.left(); k <= last && longest > 0; ++k) {
        const QRectF tile = tileOf({k, k});
        if (ofRows ? tile.top() < m_frame.top() - 1 || tile.bottom() > m_frame.bottom() + 1
                   : tile.left() < m_frame.left() - 1 || tile.right() > m_frame.right() + 1)
            continue;
        if (axis.marginal[k] == 0 && axis.target.empty())
            continue;
        const QPointF middle = ofRows ? QPointF(m_frame.right() + 1 + Weight, tile.center().y())
                                      : QPointF(tile.center().x(), m_frame.top() - 1 - Weight);
        const QPointF along = ofRows ? QPointF(0, 1) : QPointF(1, 0);
        const QPointF across = along.transposed();
        const auto halfOf = [&](double mass) { return along * std::min(mass / longest, 1.0) * reach / 2; };
        const QPointF corner = halfOf(axis.marginal[k]) + across * Weight / 2;
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::blend(theme::paper(), axis.colour, 0.5));
        painter.drawRoundedRect(QRectF(middle - corner, middle + corner), 1.5, 1.5);
        if (!axis.target.empty()) {
            painter.setPen(QPen(axis.colour, 1.2));
            for (const QPointF &end : {middle - halfOf(axis.target[k]), middle + halfOf(axis.target[k])})
                painter.drawLine(end - 3 * across, end + 3 * across);
        }
        painter.setPen(theme::mutedInk());
        const double top = m_frame.top() - std::min(thickness, line + MarginalStripRoom - 2);
        painter.drawText(ofRows ? QRectF(m_frame.right() + MarginalStripRoom, tile.top(), thickness, tile.height())
                                : QRectF(tile.left(), top, tile.width(), line),
                         (ofRows ? Qt::AlignLeft | Qt::AlignVCenter : Qt::AlignCenter) | Qt::TextDontClip,
                         format(axis.marginal[k]));
    }
}

} // namespace lockstep
