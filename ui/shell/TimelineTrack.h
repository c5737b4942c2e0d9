#pragma once

#include <QWidget>

namespace lockstep {

class Timeline;

/// The half-steps as beads on a line: round for evaluate, square for improve. Clicking one moves there.
class TimelineTrack : public QWidget {
    Q_OBJECT

public:
    explicit TimelineTrack(Timeline &timeline);

    QPointF beadCentre(int position) const;
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;

private:
    int beadCount() const;
    double spacing() const;

    Timeline &m_timeline;
};

} // namespace lockstep
