#pragma once

#include "ui/plots/CutPlan.h"
#include "ui/plots/Marks.h"
#include "ui/plots/Pieces.h"

#include <QCoreApplication>

namespace lockstep {

/// Lays out and draws a plan as a cut interval, or two side by side. A plan that can be edited has a gutter between
/// its pieces, so that every boundary has a handle of its own, also beside a piece with no mass.
class CutPlanPainter {
    Q_DECLARE_TR_FUNCTIONS(CutPlanPainter)

public:
    /// What passes over the picture.
    struct Look {
        double slide = 1; ///< How far the pieces have come from the old plan.
        CellIndex lit;
        CellIndex chosen;
        Boundary handle;
        std::optional<double> number; ///< A random number, and how far it has fallen.
        double fall = 1;
    };

    CutPlanPainter(const CutPlan &plan, const QRectF &room, const QFont &font, bool isEditable);

    void draw(QPainter &painter, const Look &look) const;

    /// In either plan.
    CellIndex cellAt(const QPointF &point) const;
    Boundary boundaryAt(const QPointF &point) const;
    /// These two are in Y's row of the first plan.
    QPointF centreOf(CellIndex cell) const;
    QPointF centreOf(Boundary boundary) const;
    /// Of a piece with all the mass.
    double wholeWidth() const { return m_intervals.front().width; }

private:
    struct Interval {
        const Matrix &masses;
        Matrix starts;
        double left;
        double width; ///< Without the gutters.
    };

    void fitHeights();
    double xOf(const Interval &interval, CellIndex cell, double place) const;
    /// From the top of the bars to the foot of Y's row.
    QRectF columnOf(const Interval &interval, CellIndex cell) const;
    QRectF tileOf(int side, const QRectF &column) const;
    QRectF barOf(const QRectF &column, double height) const;
    /// The place for a centred label: all of it, or its wider side if a mark of this radius would cover the label.
    QRectF clearOf(QRectF place, const QString &label, std::optional<double> markX, double radius) const;

    void drawHeading(QPainter &painter, const Interval &interval, const QString &title) const;
    /// Labels keep clear of `numberX`, where a random number falls.
    void drawFrame(QPainter &painter, const Interval &interval, std::optional<double> numberX) const;
    void drawTile(QPainter &painter, const QRectF &tile, const CutPlan::Moves &moves, int move,
                  std::optional<double> numberX = {}) const;
    void drawPiece(QPainter &painter, const Interval &interval, CellIndex cell, std::optional<double> numberX) const;
    void drawSlides(QPainter &painter, double progress) const;
    void drawHandles(QPainter &painter, const Look &look) const;
    void drawNumber(QPainter &painter, const Interval &interval, double number, double fall) const;
    void drawConclusion(QPainter &painter, const Look &look) const;

    const CutPlan &m_plan;
    QRectF m_room;
    QFont m_font;
    QFont m_smallFont;
    double m_line;
    double m_gutter = 0;
    double m_tileHeight;
    double m_tilesTop;
    bool m_hasMasses;
    bool m_hasConclusion;
    UprightScale m_scale;
    std::vector<Interval> m_intervals;
};

} // namespace lockstep
