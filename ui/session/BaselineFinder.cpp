#include "ui/session/BaselineFinder.h"

#include "ui/playback/SolveRun.h"

namespace lockstep {

BaselineFinder::BaselineFinder(const Timeline &timeline, JobRunner::OnFailure report)
    : Derived(std::move(report)), m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &BaselineFinder::refresh);
}

std::optional<Baselines> BaselineFinder::baselines() const
{
    return isFor(m_timeline.problem()) && value() ? std::optional(*value()) : std::nullopt;
}

void BaselineFinder::refresh()
{
    constexpr double MostBytesForOneStep = 100e6;

    const std::shared_ptr<const Problem> &problem = m_timeline.problem();
    if (m_timeline.isSolving() && isBusy())
        reset();
    if (!m_timeline.isCurrent() || m_timeline.isSolving() || isFor(problem))
        return;
    replace(problem, isTiny(*problem) && !m_timeline.hasHorizon(),
            [problem, objective = m_timeline.objectiveOnShow()](const Job &job) {
                const bool withOneStep =
                    estimateMemory(problem->x(), problem->y(), {.method = Method::OneStep}) <= MostBytesForOneStep;
                return findBaselines(*problem, withOneStep, objective, job.stop);
            });
}

} // namespace lockstep
