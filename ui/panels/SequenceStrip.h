#pragma once

#include "ui/figures/Figure.h"
#include "ui/session/Workbench.h"
#include "ui/style/ColourScale.h"

namespace lockstep {

/// A stretch of the sample: X over Y over the cost of each step, with any emissions between them.
/// It follows the walkers, and the wheel scrolls it.
class SequenceStrip : public Figure {
    Q_OBJECT

public:
    explicit SequenceStrip(Workbench &bench);

    int firstStep() const { return m_first; }
    int visibleCount() const;
    void scrollTo(int first);
    QStringList laneTitles() const;
    QSize sizeHint() const override;

protected:
    bool isEmpty() const override { return !m_sequences; }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {48, 1}; }

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;

private:
    struct Lane {
        QString title;
        Side side;
        const std::vector<int> *track;
        const std::vector<std::string> *names;
        std::vector<QColor> colours = {};
    };

    void prepare();
    void scrollToPick();
    void drawSteps(QPainter &painter, const Focus &hovered) const;
    void addLanes(Lane x, Lane y);
    int costLane() const { return m_sequences ? static_cast<int>(m_lanes.size()) : 2; }
    QRect cellRect(int step, int lane) const;
    int stepAt(const QPoint &point) const;
    Focus focusAt(int step) const;

    Workbench &m_bench;
    std::shared_ptr<const Sequences> m_sequences;
    std::vector<Lane> m_lanes; ///< They point into the sequences.
    ColourScale m_costScale;
    int m_longestText = 1;
    int m_first = 0;
    int m_walkStep = 0;
};

} // namespace lockstep
