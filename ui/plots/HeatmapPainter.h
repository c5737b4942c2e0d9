#pragma once

#include "ui/plots/HeatmapData.h"

#include <QFont>
#include <QRectF>

class QPainter;

namespace lockstep {

/// Draws what lies in and beside a heatmap's axes. QCustomPlot's own colour map cannot write in its cells,
/// and when cells are smaller than pixels it skips some, which hides most of a sparse law.
class HeatmapPainter {
public:
    /// `whole` is where all the cells would be, and `frame` is the part that is in view.
    HeatmapPainter(const HeatmapData &data, const QRectF &whole, const QRectF &frame, const QFont &font);

    void drawCells(QPainter &painter) const;
    /// The rows' bars go to the right of the frame and the columns' above it.
    void drawMarginals(QPainter &painter, const QSizeF &thickness) const;
    void drawColourBar(QPainter &painter, const QRectF &place) const;
    void drawOutline(QPainter &painter, CellIndex cell, const QColor &colour, double width) const;

    /// The names of its row and column, beside the frame and within `room`, with lines to them.
    void drawNames(QPainter &painter, CellIndex cell, const QRectF &room) const;
    QRectF rectOf(CellIndex cell) const;

private:
    void drawPooled(QPainter &painter) const;
    void drawOneByOne(QPainter &painter) const;
    QFont fontForValues() const;
    void drawBars(QPainter &painter, const HeatmapAxis &axis, bool ofRows, double thickness) const;

    const HeatmapData &m_data;
    QRectF m_whole;
    QRectF m_frame;
    QSizeF m_cell;
    QRect m_visible; ///< In cells.
    QFont m_font;
};

} // namespace lockstep
