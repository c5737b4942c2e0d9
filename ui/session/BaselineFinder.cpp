#include "ui/session/BaselineFinder.h"
#include "ui/playback/SolveRun.h"

namespace lockstep {

BaselineFinder::BaselineFinder(const Timeline &timeline, JobRunner::OnFailure report)
    : m_timeline(timeline), m_runner(std::move(report))
{
    connect(&timeline, &Timeline::changed, this, &BaselineFinder::refresh);
}

std::optional<Baselines> BaselineFinder::baselines() const
{
    return m_timeline.problem() && m_problem.lock() == m_timeline.problem() ? m_baselines : std::nullopt;
}

void BaselineFinder::refresh()
{
    constexpr double MostBytesForOneStep = 100e6;

    const std::shared_ptr<const Problem> &problem = m_timeline.problem();
    if (m_timeline.isSolving() && m_runner.isBusy()) {
        m_runner.cancel();
        m_problem.reset();
    }
    if (!m_timeline.isCurrent() || m_timeline.isSolving() || m_problem.lock() == problem)
        return;
    m_problem = problem;
    m_baselines.reset();
    // For a small problem they come with the result, so that the lines do not flicker while it is dragged.
    if (isTiny(*problem)) {
        m_baselines = findBaselines(*problem, true, m_timeline.options().objective);
        return;
    }
    m_runner.start([this, problem, objective = m_timeline.options().objective](const Job &job) {
        const bool withOneStep = estimateMemory(problem->x(), problem->y()) <= MostBytesForOneStep;
        job.deliver([this, baselines = findBaselines(*problem, withOneStep, objective, job.stop)] {
            m_baselines = baselines;
            emit found();
        });
    });
}

} // namespace lockstep
