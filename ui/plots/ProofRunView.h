#pragma once

#include "ui/figures/Figure.h"
#include "ui/playback/ProofStory.h"
#include "ui/plots/Marks.h"

namespace lockstep {

/// Why the lowest bar is a bound. Along a run the cost adds up while the changes of bias, each drawn from where the
/// last one ended, cancel. The bound holds only on average, so the bold line is the exact mean of all runs.
class ProofRunView : public Figure {
    Q_OBJECT

public:
    struct Content {
        std::vector<ProofRun> runs;
        double bound = 0;
        bool hasStart = false; ///< The bound is then a level, where it is otherwise a slope.
        double cost = 0;       ///< Of the coupling.

        double boundAt(int step) const { return bound * (hasStart ? 1 : step); }
        /// The expectation of costAt(). In the long run, runs begin in the stationary law.
        double meanAt(int step) const { return cost * (hasStart ? 1 : step); }
        /// What a run has paid. From a start that includes its cost ahead, so it does not matter where it is cut off.
        double costAt(const ProofRun &run, int step) const;
    };

    ProofRunView();

    const Content &content() const { return m_content; }
    void setContent(Content content);
    /// Lights the steps at which the run is there. −1 for none.
    void setLit(int pair);

signals:
    void hovered(int pair);
    void picked(int pair);

protected:
    bool isEmpty() const override { return m_content.runs.empty(); }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {28, 13}; }

    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;

private:
    int stepCount() const { return std::max(static_cast<int>(m_content.runs[0].pairs.size()) - 1, 1); }
    QStringList labels() const;
    UprightScale scale() const;
    int pairAt(const QPointF &point) const;
    void draw(QPainter &painter, int lit) const;
    void drawChanges(QPainter &painter, const UprightScale &upright, int lit) const;
    void drawCosts(QPainter &painter, const UprightScale &upright) const;

    Content m_content;
    int m_lit = -1;
};

} // namespace lockstep
