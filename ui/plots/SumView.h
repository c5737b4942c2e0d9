#pragma once

#include "ui/figures/Figure.h"
#include "ui/playback/Captions.h"
#include "ui/plots/CutPlan.h"
#include "ui/plots/HeatmapData.h"

namespace lockstep {

/// The area under a plan as a sum in aligned rows, a row for each piece, and the lines that go on from it.
class SumView : public Figure {
    Q_OBJECT

public:
    /// A piece, or with no cell, all those that there is no room for.
    struct Term {
        CellIndex cell;
        int count;
        double mass;
        double product;
    };

    SumView();

    /// The first line is the area, and the last the result.
    void setSum(CutPlan plan, std::vector<SumLine> lines);
    void setLit(CellIndex cell);
    /// Those on show. They add up to the area.
    std::vector<Term> terms() const;
    QPoint centreOf(int term) const { return rowAt(term + 1).center().toPoint(); }
    /// The least room in which it can be read.
    QSize sizeHint() const override;

signals:
    void hovered(lockstep::CellIndex cell);

protected:
    bool isEmpty() const override { return m_lines.empty(); }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {22, 16}; }

    void paintEvent(QPaintEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;

private:
    double lineHeight() const;
    /// The heading is row 0.
    QRectF rowAt(int row) const;
    void draw(QPainter &painter, CellIndex lit) const;
    void drawMoves(QPainter &painter, const QRectF &place, const Term &term) const;

    CutPlan m_plan;
    std::vector<SumLine> m_lines;
    CellIndex m_lit;
};

} // namespace lockstep
