#include "ui/playback/Meetings.h"

namespace lockstep {

Meetings::Meetings(const Timeline &timeline)
    : m_timeline(timeline), m_runner([this](const QString &cause) {
          m_failure = cause;
          show(nullptr);
      })
{
    m_patience.setSingleShot(true);
    m_patience.setInterval(100);
    connect(&m_patience, &QTimer::timeout, this, [this] { show(nullptr); });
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
    m_isPossible = problem && m_timeline.objective() != Objective::Average && areCopies(*problem);
    if (!m_isPossible || !m_isWanted || !step) {
        m_runner.cancel();
        m_evaluation.reset();
        show(nullptr);
        return;
    }
    if (m_evaluation.lock() == step->evaluation)
        return;
    m_evaluation = step->evaluation;
    m_failure.clear();
    if (!m_patience.isActive())
        m_patience.start();
    m_runner.start([this, problem, step = *step](const Job &job) {
        const auto meeting = std::make_shared<Meeting>(
            meetingOf(problem->x(), *step.coupling, step.evaluation->start, std::nullopt, {nullptr, job.stop}));
        job.deliver([this, meeting] { show(meeting); });
    });
}

void Meetings::show(std::shared_ptr<const Meeting> meeting)
{
    m_patience.stop();
    if (meeting == m_meeting && m_failure.isEmpty())
        return;
    m_meeting = std::move(meeting);
    emit changed();
}

} // namespace lockstep
