#include "ui/shell/TimelineTrack.h"

#include "ui/playback/Timeline.h"
#include "ui/style/Theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace lockstep {

TimelineTrack::TimelineTrack(Timeline &timeline) : m_timeline(timeline)
{
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    setCursor(Qt::PointingHandCursor);
    setToolTip(tr("● evaluate   ◆ improve"));
    connect(&timeline, &Timeline::changed, this, qOverload<>(&QWidget::update));
}

QPointF TimelineTrack::beadCentre(int position) const
{
    return {fontMetrics().height() * 0.7 + position * spacing(), height() / 2.0};
}

QSize TimelineTrack::sizeHint() const
{
    return {12 * fontMetrics().height(), 2 * fontMetrics().height()};
}

/// An unfinished solve has one more, for the step to come.
int TimelineTrack::beadCount() const
{
    return m_timeline.history().size() + (m_timeline.solution() ? 0 : 1);
}

double TimelineTrack::spacing() const
{
    const double line = fontMetrics().height();
    return std::min((width() - 1.4 * line) / std::max(beadCount() - 1, 1), 3 * line);
}

void TimelineTrack::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(m_timeline.isCurrent() || m_timeline.obstacle().isEmpty() ? 1 : 0.3);
    const int position = m_timeline.history().size() > 0 ? m_timeline.position() : -1;
    const QColor ahead = theme::blend(theme::ink(), theme::paper(), 0.6);
    painter.setPen(QPen(ahead, 1.5));
    painter.drawLine(beadCentre(0), beadCentre(beadCount() - 1));
    painter.setPen(QPen(theme::pairColour(), 2.5));
    painter.drawLine(beadCentre(0), beadCentre(std::max(position, 0)));
    const double line = fontMetrics().height();
    for (int bead = 0; bead < beadCount(); ++bead) {
        const double radius = bead == position ? 0.45 * line : std::min(0.26 * line, spacing() / 3);
        const QPointF centre = beadCentre(bead);
        painter.setPen(QPen(bead <= position ? theme::pairColour() : ahead, 1.5,
                            bead < m_timeline.history().size() ? Qt::SolidLine : Qt::DotLine));
        painter.setBrush(bead <= position ? theme::pairColour() : theme::paper());
        const QPointF across(1.2 * radius, 0);
        const QPointF down(0, 1.2 * radius);
        if (bead % 2 == 0)
            painter.drawEllipse(centre, radius, radius);
        else
            painter.drawPolygon(QPolygonF({centre - across, centre - down, centre + across, centre + down}));
    }
}

void TimelineTrack::mousePressEvent(QMouseEvent *event)
{
    mouseMoveEvent(event);
}

void TimelineTrack::mouseMoveEvent(QMouseEvent *event)
{
    const int bead = qRound((event->position().x() - beadCentre(0).x()) / spacing());
    if (bead != m_timeline.position())
        m_timeline.seek(bead);
}

} // namespace lockstep
