#include "ui/playback/Meetings.h"

namespace lockstep {

Meetings::Meetings(const Timeline &timeline) : Derived(nullptr), m_timeline(timeline)
{
    m_delay.setSingleShot(true);
    m_delay.setInterval(100);
    connect(&m_delay, &QTimer::timeout, this, [this] { show(nullptr); });
    connect(this, &Meetings::changed, &m_delay, &QTimer::stop);
    connect(&timeline, &Timeline::changed, this, &Meetings::refresh);
}

void Meetings::setWanted(bool wanted)
{
    if (std::exchange(m_isWanted, wanted) != wanted)
        refresh();
}

void Meetings::refresh()
{
    const std::shared_ptr<const Problem> &problem = m_timeline.problem();
    const Step *const step = m_timeline.step();
    m_isPossible = problem && m_timeline.hasStart() && areCopies(*problem);
    if (!m_isPossible || !m_isWanted || !step) {
        clear();
        return;
    }
    if (isFor(step->evaluation))
        return;
    if (!m_delay.isActive())
        m_delay.start();
    compute(step->evaluation, [problem, step = *step](const Job &job) {
        return meetingOf(problem->x(), *step.coupling, step.evaluation->start, std::nullopt, {nullptr, job.stop});
    });
}

} // namespace lockstep
