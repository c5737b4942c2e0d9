#pragma once

#include "ui/figures/Figure.h"
#include "ui/playback/ProofStory.h"
#include "ui/plots/Marks.h"

namespace lockstep {

/// Why the lowest bar is a bound. Along a run the cost adds up while the changes of bias, each drawn from where the
/// last one ended, cancel. Other runs are faint behind it, since the bound holds only on average.
class ProofRunView : public Figure {
    Q_OBJECT

public:
    struct Content {
        std::vector<ProofRun> runs;
        double bound = 0;
        bool hasStart = false; ///< The bound is then a level, where it is otherwise a slope.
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
    double boundAt(int step) const { return m_content.bound * (m_content.hasStart ? 1 : step); }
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
