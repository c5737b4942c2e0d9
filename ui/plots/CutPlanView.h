#pragma once

#include "ui/figures/Figure.h"
#include "ui/plots/CutPlanPainter.h"

#include <QVariantAnimation>

namespace lockstep {

/// One pair's plan as a cut interval, with what lies ahead of each piece as its height. If the plan changes, the pieces
/// slide from the old one to the new.
class CutPlanView : public Figure {
    Q_OBJECT

public:
    CutPlanView();

    const CutPlan &plan() const { return m_plan; }
    void setPlan(CutPlan plan);
    void setLit(CellIndex cell);
    /// With a chosen cell, the boundaries can be dragged.
    void setChosen(CellIndex cell);

    /// Lets a number in [0, 1) fall on the plan. It stays until the plan changes.
    void drop(double number);
    /// What is drawn over the plan at this moment.
    const CutPlanPainter::Look &look() const { return m_look; }
    bool isMoving() const;

    QPoint centreOf(CellIndex cell) const { return painter().centreOf(cell).toPoint(); }
    QPoint centreOf(Boundary boundary) const { return painter().centreOf(boundary).toPoint(); }

signals:
    void hovered(lockstep::CellIndex cell);
    /// A press, which may become a drag.
    void chosen(lockstep::CellIndex cell);
    /// By this much mass to the right, since the press.
    void boundaryDragged(lockstep::Boundary boundary, double shift);
    void released();

protected:
    bool isEmpty() const override { return m_plan.before.isEmpty(); }
    QRect drawForExport(QPainter &target) override;
    QSize leastExportSize() const override { return {m_plan.after ? 46 : 28, 16}; }

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void hideEvent(QHideEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;

private:
    CutPlanPainter painter() const { return {m_plan, rect(), font(), m_look.chosen.row >= 0}; }
    void comeToRest();
    void pointAt(const QPointF &point);
    void describeContent();
    QString wordsFor(const Matrix &masses, CellIndex cell) const;

    CutPlan m_plan;
    CutPlanPainter::Look m_look;
    QVariantAnimation m_sliding;
    QVariantAnimation m_falling;
    std::optional<double> m_pressedAt;
};

} // namespace lockstep
