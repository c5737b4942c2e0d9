#pragma once

#include "ui/figures/Figure.h"
#include "ui/plots/RunPainter.h"
#include "ui/session/Workbench.h"

namespace lockstep {

/// The sample as traces or bands. The wheel zooms it, a drag pans it, and a double-click undoes both.
class RunView : public Figure {
    Q_OBJECT

public:
    explicit RunView(Workbench &bench);

    const StepRange &range() const { return m_range; }
    bool hasTraces() const { return m_style.hasTraces(); }
    /// Between a stretch in which every step can be read, which follows the walkers, and the whole.
    void setClose(bool close);
    void setShowsIndependent(bool shows);
    /// Adds a submenu of what the traces can plot, which shows only while there is a choice.
    void offerQuantitiesIn(QMenu *menu);

signals:
    void chosen(int step);
    /// It has a sample, and has decided how to draw it.
    void styled();
    /// The user has chosen between traces and bands.
    void restyled();
    void quantityChosen();

protected:
    bool isEmpty() const override { return !m_sequences; }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {48, m_showsIndependent ? 22 : 14}; }

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;

private:
    void prepare();
    void chooseLevels();
    /// Returns whether the traces have something other than the states to plot.
    bool plotQuantity();
    void resetRange();
    bool isInView(int step) const { return step >= m_range.first && step + 1 <= m_range.first + m_range.count; }
    void keepInView(int step);
    void setRange(StepRange range);
    void zoom(double factor, double fixedStep);
    RunPainter runPainter() const;
    /// −1 if there is none.
    int stepAt(const QPointF &point) const;
    void drawVisits(QPainter &painter) const;

    Workbench &m_bench;
    std::shared_ptr<const Sequences> m_sequences;
    RunStyle m_style;
    bool m_canTrace = false;
    int m_walkStep = 0;
    std::optional<bool> m_wantsTraces;
    QStringList m_quantities; ///< The numeric attributes that both chains have, or the coordinates of their signals.
    QString m_chosenQuantity;
    StepRange m_range;
    bool m_isClose = true;
    bool m_showsIndependent = false;
    QPointF m_pressedAt;
    double m_pressedStep = 0;
    QPixmap m_picture; ///< Of the runs, which a long sample is too slow to draw again for every move of the pointer.
};

} // namespace lockstep
