#pragma once

#include "ui/plots/HeatmapData.h"
#include "ui/style/NumberFormat.h"

#include <QFont>
#include <QFontMetricsF>
#include <QRectF>

class QPainter;

namespace lockstep {

/// From the cells to the numbers of their marginals, with the bars between.
inline constexpr double MarginalStripRoom = 11;

/// Draws what lies in and beside a heatmap's axes. QCustomPlot's own colour map cannot write in its cells,
/// and when cells are smaller than pixels it skips some, which hides most of a sparse law.
class HeatmapPainter {
public:
    /// `whole` is where all the cells would be, and `frame` is the part that is in view.
    HeatmapPainter(const HeatmapData &data, const QRectF &whole, const QRectF &frame, const QFont &font);

    void drawCells(QPainter &painter) const;
    /// The rows' bars go to the right of the frame and the columns' above it.
    void drawMarginals(QPainter &painter, const QSizeF &thickness) const;
    void drawOutline(QPainter &painter, CellIndex cell, const QColor &colour, double width) const;

    /// The names of its row and column, beside the frame and within `room`, with lines to them.
    void drawNames(QPainter &painter, CellIndex cell, const QRectF &room) const;
    QRectF rectOf(CellIndex cell) const;
    /// With either of these, the cells give their values, and need no colour bar.
    bool showsNumbers() const;
    bool drawsAreas() const;

private:
    /// How the cells in view write their values.
    struct Numbers {
        QFont font;
        std::optional<NumberFormat> format; ///< None if they do not fit.
        double widest = 0;
    };

    /// With as many digits as let every value fit, if any do.
    static std::optional<NumberFormat> fittingFormat(std::span<const double> values, const ColourScale &scale,
                                                     const QFontMetricsF &metrics, double width);

    bool isAbsent(CellIndex cell) const;
    double gap() const;
    /// Its rectangle, less the gap.
    QRectF tileOf(CellIndex cell) const;
    Numbers numbers() const;
    void drawPooled(QPainter &painter) const;
    void drawOneByOne(QPainter &painter) const;
    void drawAbsent(QPainter &painter, const QRectF &tile, double value) const;
    void drawArea(QPainter &painter, const QRectF &tile, double mass, const Numbers &numbers) const;
    void drawMark(QPainter &painter, const QRectF &tile) const;
    void drawProfile(QPainter &painter, bool ofRows, double thickness) const;
    void drawStrips(QPainter &painter, bool ofRows, double thickness, const NumberFormat &format) const;

    const HeatmapData &m_data;
    QRectF m_whole;
    QRectF m_frame;
    QSizeF m_cell;
    QRect m_visible; ///< In cells.
    QFont m_font;
};

} // namespace lockstep
