#include "ui/session/PermutationRun.h"

#include "core/methods/MethodTable.h"
#include "core/study/ObservedCounts.h"
#include "ui/playback/SolveRun.h"

#include <QElapsedTimer>

namespace lockstep {

PermutationRun::PermutationRun(const Timeline &timeline) : Derived(nullptr), m_timeline(timeline)
{
    m_startDelay.setSingleShot(true);
    m_startDelay.setInterval(200);
    connect(&m_startDelay, &QTimer::timeout, this, &PermutationRun::start);
    connect(&timeline, &Timeline::changed, this, &PermutationRun::follow);
    connect(&timeline, &Timeline::invalidated, this, [this] {
        m_isOffered = areEstimated(m_timeline.project());
        m_isAsked = false;
        m_problem.reset();
        m_startDelay.stop();
        reset();
        emit changed();
    });
    connect(&runner(), &JobRunner::busyChanged, this, &PermutationRun::changed);
}

void PermutationRun::start()
{
    m_startDelay.stop();
    m_isAsked = true;
    follow();
}

void PermutationRun::stop()
{
    m_isAsked = false;
    m_startDelay.stop();
    runner().stop();
    emit changed();
}

void PermutationRun::follow()
{
    constexpr int LongestUnasked = 200; // of a fixed horizon
    if (!m_timeline.isCurrent() || !m_timeline.solution())
        return;
    const bool isNew = std::exchange(m_problem, m_timeline.problem()).lock() != m_timeline.problem();
    if (std::exchange(m_isAsked, false))
        shuffle();
    else if (isNew && m_isOffered && !shuffles() && descriptionOf(m_timeline.options().method).isUsualSolver
             && isTiny(*m_timeline.problem()) && m_timeline.solution()->objective.horizon <= LongestUnasked)
        m_startDelay.start();
}

void PermutationRun::shuffle()
{
    constexpr int MillisecondsBetweenReports = 50;
    replace(m_timeline.problem(), false,
            [this, project = m_timeline.project(), observed = *m_timeline.solution()](const Job &job) {
                QElapsedTimer sinceLast;
                return testChance(
                    project, ShufflePool(project), observed, Settings, job.stop, [&](const Chance &soFar) {
                        if (sinceLast.isValid() && sinceLast.elapsed() < MillisecondsBetweenReports)
                            return;
                        sinceLast.start();
                        job.deliver([this, partial = std::make_shared<const Chance>(soFar)] { show(partial); });
                    });
            });
    emit changed();
}

} // namespace lockstep
