#include "ui/editor/Tags.h"

#include <QFontMetricsF>

namespace lockstep {

TagPlacer::TagPlacer(const DiagramScene &scene) : m_scene(scene)
{
    constexpr double LargestDot = 5; // a name may lie over dots, or a crowd could have none
    if (scene.radius() >= LargestDot)
        for (const int state : scene.visibleStates())
            m_taken.push_back(scene.rectOf(state).adjusted(1, 1, -1, -1));
    for (const ArrowShape &arrow : scene.arrows())
        if (!arrow.label.isEmpty())
            m_taken.push_back(arrow.labelRect);
    for (const FaultBadge &badge : scene.badges())
        m_taken.push_back(badge.rect);
}

QRectF TagPlacer::place(const QString &text, const QPointF &centre, double clearance, bool needed)
{
    const QFontMetricsF metrics(m_scene.font());
    QRectF tag(0, 0, metrics.horizontalAdvance(text) + 5, metrics.height() - 1);
    QRectF best;
    double least = needed ? std::numeric_limits<double>::max() : 1;
    for (const double further : {0.0, tag.height()}) {
        for (const QPointF &way :
             {QPointF(0, 1), {0, -1}, {1, 0}, {-1, 0}, {0.75, 0.75}, {-0.75, 0.75}, {0.75, -0.75}, {-0.75, -0.75}}) {
            const double reach = clearance + further;
            tag.moveCenter(centre + QPointF(way.x() * (reach + tag.width() / 2), way.y() * (reach + tag.height() / 2)));
            const QRectF kept = m_scene.keptInFrame(tag);
            double covered = m_scene.frame().contains(kept) ? further / 2 : tag.width() * tag.height();
            for (const QRectF &other : m_taken)
                covered += overlapOf(kept, other);
            if (covered < least) {
                least = covered;
                best = kept;
            }
        }
    }
    if (!best.isEmpty()) {
        m_taken.push_back(best);
        m_bounds |= best;
    }
    return best;
}

} // namespace lockstep
