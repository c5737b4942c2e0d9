#include "ui/plots/HeatmapLayout.h"

#include "ui/plots/ColourBar.h"
#include "ui/plots/HeatmapPainter.h"

#include <QMarginsF>

#include <cmath>

namespace lockstep {
namespace {

class HeatmapArranger {
public:
    using Detail = HeatmapLayout::Detail;

    /// What a layout makes room for.
    struct Wishes {
        bool hasNumbers;
        bool hasColourBar = false;
        double leastWidth = 0; ///< Of a cell, in lines.
    };

    HeatmapArranger(const HeatmapData &data, const QSizeF &room, const QFont &font, Detail detail)
        : m_data(data), m_room(room), m_metrics(font), m_line(std::ceil(m_metrics.height())), m_detail(detail),
          m_title(detail == Detail::Compact || data.rows.title.isEmpty() ? 0 : m_line + 1),
          m_share(detail == Detail::Export ? 0.33 : 0.25),
          m_rowName(std::min(widestOf(data.rows.names, m_metrics), std::floor(m_share * room.width()))),
          m_columnName(widestOf(data.columns.names, m_metrics))
    {
    }

    /// The columns' names lie flat if they are short, or if enough of each then shows.
    HeatmapLayout arrange(Wishes wishes) const
    {
        const HeatmapLayout flat = arrange(wishes, false);
        const double longest = flat.columnNames.longest;
        return longest >= m_columnName || (m_detail != Detail::Export && longest >= 2.4 * m_line)
            ? flat
            : arrange(wishes, true);
    }

private:
    bool hasShortNames() const { return m_columnName <= 1.8 * m_line; }

    QSizeF marginalsFor(Wishes wishes) const
    {
        if (m_data.rows.marginal.empty())
            return {0, 0};
        return wishes.hasNumbers ? QSizeF(std::ceil(MarginalStripRoom + m_metrics.horizontalAdvance("0.000") + 1),
                                          m_line + MarginalStripRoom - 2)
                                 : QSizeF(m_line + 4, m_line + 4);
    }

    QSizeF cellIn(const QSizeF &free, Wishes wishes, bool isTurned) const
    {
        constexpr double WidestShape = 1.9;
        const double rows = m_data.values.rows();
        const double columns = m_data.values.columns();
        const QSizeF most(std::max(free.width(), 8.0) / columns, std::max(free.height(), 8.0) / rows);
        const double side = std::min({most.width(), most.height(), 10 * m_line});
        QSizeF cell(side, side);
        const double widest = std::min(most.width(), WidestShape * side);
        cell.rwidth() = std::max(side, std::min(wishes.leastWidth * m_line, widest));
        if (!isTurned && !hasShortNames())
            cell.rwidth() = std::max(cell.width(), std::min(m_columnName + 6, widest));
        if (rows > 3 * columns || columns > 3 * rows)
            cell = cell.expandedTo(most.boundedTo({2 * m_line, 2 * m_line}));
        // Whole pixels make the gaps even.
        const auto whole = [](double length) { return length >= 12 ? std::floor(length) : length; };
        return {std::round(whole(cell.width()) * columns) / columns, std::round(whole(cell.height()) * rows) / rows};
    }

    HeatmapLayout arrange(Wishes wishes, bool isTurned) const
    {
        constexpr double Edge = 3; // for the outline of a cell
        constexpr double BeforeBar = 12;
        HeatmapLayout layout{.marginals = marginalsFor(wishes)};
        const double turnedName = std::min(m_columnName, std::floor(m_share * m_room.height()));
        const double beneath = isTurned ? turnedName + NameGap : m_line + 3;
        const double bar = !wishes.hasColourBar
            ? 0
            : colourBarWidth(m_data.scale, m_metrics) + (m_detail == Detail::Export ? m_line + 2 : 0);
        const double overhang = hasShortNames() && !wishes.hasNumbers ? m_columnName / 2 : Edge;
        const QMarginsF margins(m_title + m_rowName + NameGap + 1,
                                std::max(layout.marginals.height(), wishes.hasNumbers ? Edge : m_line / 2),
                                std::max(layout.marginals.width() + (bar > 0 ? BeforeBar + bar : 0), overhang),
                                beneath + m_title);
        const QSizeF cell = cellIn(m_room.shrunkBy(margins), wishes, isTurned);
        QRectF &frame = layout.frame;
        frame.setSize(
            {std::round(cell.width() * m_data.values.columns()), std::round(cell.height() * m_data.values.rows())});
        const QSizeF spare = m_room - frame.size().grownBy(margins);
        frame.moveTopLeft(
            {std::floor(margins.left() + spare.width() / 2), std::floor(margins.top() + spare.height() / 2)});
        layout.bounds = frame + margins;

        layout.rowNames = {{frame.left() - NameGap - m_rowName, frame.top(), NameGap + m_rowName, frame.height()},
                           true,
                           false,
                           m_rowName};
        layout.columnNames = {{frame.left(), frame.bottom(), frame.width(), beneath},
                              false,
                              isTurned,
                              isTurned              ? turnedName
                                  : hasShortNames() ? m_columnName
                                                    : cell.width() - 4};
        layout.rowTitle = {layout.bounds.left(), frame.top(), std::max(m_title - 3, 0.0), frame.height()};
        layout.columnTitle = {frame.left(), frame.bottom() + beneath, frame.width(), m_title};
        layout.colourBar = {layout.bounds.right() - bar, frame.top(), bar, frame.height()};
        return layout;
    }

    const HeatmapData &m_data;
    QSizeF m_room;
    QFontMetricsF m_metrics;
    double m_line;
    Detail m_detail;
    double m_title;
    double m_share; ///< Of the room, the most that names may take.
    double m_rowName;
    double m_columnName;
};

} // namespace

HeatmapLayout HeatmapLayout::of(const HeatmapData &data, const QSizeF &room, const QFont &font, Detail detail)
{
    const HeatmapArranger arranger(data, room, font, detail);
    for (const double leastWidth : {0.0, 2.2, 3.2}) {
        const HeatmapLayout layout = arranger.arrange({.hasNumbers = true, .leastWidth = leastWidth});
        const HeatmapPainter cells(data, layout.frame, layout.frame, font);
        if (cells.showsNumbers() || cells.drawsAreas())
            return layout;
    }
    return arranger.arrange({.hasNumbers = false, .hasColourBar = detail != Detail::Compact});
}

} // namespace lockstep
