#include "ui/playback/Meetings.h"

namespace lockstep {

Meetings::Meetings(const Timeline &timeline) : m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &Meetings::refresh);
}

void Meetings::refresh()
{
    const std::shared_ptr<const Problem> &problem = m_timeline.problem();
    const Step *const step = m_timeline.step();
    m_isPossible = problem && m_timeline.hasStart() && !m_timeline.hasHorizon() && !m_timeline.paysOnce()
        && jumpRateOf(m_timeline.project()) == 0 && areCopies(*problem);
    if (!m_isPossible || !isWanted() || !step) {
        clear();
        return;
    }
    if (isFor(step->evaluation))
        return;
    computeSoon(step->evaluation, [problem, step = *step](const Job &job) {
        return meetingOf(problem->x(), *step.coupling, step.evaluation->start, std::nullopt, {nullptr, job.stop});
    });
}

} // namespace lockstep
