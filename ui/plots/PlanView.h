#pragma once

#include "ui/figures/Figure.h"
#include "ui/plots/HeatmapData.h"

#include <QVariantAnimation>

namespace lockstep {

/// A plan that is too large for a cut interval, as a table with its two marginals. Given an earlier plan too, it shows
/// the mass moving from one to the other.
class PlanView : public Figure {
    Q_OBJECT

public:
    PlanView();

    void setPlans(HeatmapData plan, std::optional<Matrix> earlier);
    /// The masses as they are drawn at this moment.
    Matrix shownMasses() const;
    bool isMoving() const { return isVisible() && m_motion.state() == QAbstractAnimation::Running; }
    void setOutline(CellIndex cell);
    /// A cell can then be chosen, and dragged up or down.
    void setEditable(bool editable);
    QPoint centreOf(CellIndex cell) const;

signals:
    void hovered(lockstep::CellIndex cell);
    void chosen(lockstep::CellIndex cell);
    /// By this share of the chosen cell's range, since the press.
    void dragged(double share);
    void released();

protected:
    bool isEmpty() const override { return m_plan.values.isEmpty(); }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {20, 14}; }

    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;

private:
    QRectF frame() const;
    CellIndex cellAt(const QPointF &point) const;
    void draw(QPainter &painter, double progress) const;
    void drawNames(QPainter &painter) const;
    void drawFlows(QPainter &painter, double progress) const;
    Matrix massesAt(double progress) const;

    HeatmapData m_plan;
    std::optional<Matrix> m_earlier;
    QVariantAnimation m_motion;
    CellIndex m_outline;
    bool m_isEditable = false;
    std::optional<double> m_pressedAt;
};

} // namespace lockstep
