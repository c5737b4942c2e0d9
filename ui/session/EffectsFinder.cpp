#include "ui/session/EffectsFinder.h"

#include "ui/playback/SolveRun.h"

namespace lockstep {

EffectsFinder::EffectsFinder(const Timeline &timeline) : m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &EffectsFinder::refresh);
}

QString EffectsFinder::obstacle() const
{
    if (value())
        return {};
    if (jumpRateOf(m_timeline.project()) > 0)
        return tr("In continuous time the arrows stand for rates, and are not ranked.");
    if (!m_timeline.isAtAnswer())
        return tr("The arrows are ranked only for the optimal coupling. Press End to go to it.");
    return failure().isEmpty() ? tr("Weighing the arrows…") : failure();
}

void EffectsFinder::refresh()
{
    if (!isWanted() || !m_timeline.obstacle().isEmpty() || !m_timeline.isAtAnswer()
        || jumpRateOf(m_timeline.project()) > 0) {
        clear();
    } else if (!isFor(m_timeline.step()->evaluation)) {
        replace(m_timeline.step()->evaluation, isTiny(*m_timeline.problem()) && !m_timeline.hasHorizon(),
                [problem = m_timeline.problem(), solution = *m_timeline.solution()](const Job &job) {
                    return effectsOf(*problem, solution, job.stop);
                });
        emit changed();
    }
}

} // namespace lockstep
