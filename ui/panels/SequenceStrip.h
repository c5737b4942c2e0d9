#pragma once

#include "ui/document/Workbench.h"
#include "ui/style/ColourScale.h"

#include <QWidget>

namespace lockstep {

/// A stretch of the sample: X over Y over the cost of each step. It follows the walkers, and the wheel scrolls it.
class SequenceStrip : public QWidget {
    Q_OBJECT

public:
    explicit SequenceStrip(Workbench &bench);

    int firstStep() const { return m_first; }
    QSize sizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;

private:
    void prepare();
    void scrollTo(int first);
    int visibleCount() const;
    QRect cellRect(int step, int lane) const;
    int stepAt(const QPoint &point) const;
    Focus focusAt(int step) const;

    Workbench &m_bench;
    std::shared_ptr<const Sequences> m_sequences;
    std::array<std::vector<QColor>, 2> m_colours;
    ColourScale m_costScale;
    int m_longestText = 1;
    int m_first = 0;
};

} // namespace lockstep
