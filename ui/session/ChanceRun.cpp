#include "ui/session/ChanceRun.h"

#include "core/study/ObservedCounts.h"
#include "ui/playback/SolveRun.h"

#include <QElapsedTimer>

namespace lockstep {

ChanceRun::ChanceRun(const Timeline &timeline)
    : m_timeline(timeline), m_runner([this](const QString &cause) {
          m_refusal = cause;
          m_chance.reset();
          emit changed();
      })
{
    m_rest.setSingleShot(true);
    m_rest.setInterval(200);
    connect(&m_rest, &QTimer::timeout, this, &ChanceRun::start);
    connect(&timeline, &Timeline::changed, this, &ChanceRun::follow);
    connect(&timeline, &Timeline::invalidated, this, [this] {
        m_isOffered = areEstimated(m_timeline.project());
        m_isAsked = false;
        m_problem.reset();
        m_chance.reset();
        m_refusal.clear();
        m_rest.stop();
        m_runner.cancel();
        emit changed();
    });
    connect(&m_runner, &JobRunner::busyChanged, this, &ChanceRun::changed);
}

void ChanceRun::start()
{
    m_rest.stop();
    m_isAsked = true;
    follow();
}

void ChanceRun::stop()
{
    m_isAsked = false;
    m_rest.stop();
    m_runner.stop();
    emit changed();
}

void ChanceRun::follow()
{
    if (!m_timeline.isCurrent() || !m_timeline.solution())
        return;
    const bool isNew = std::exchange(m_problem, m_timeline.problem()).lock() != m_timeline.problem();
    if (std::exchange(m_isAsked, false))
        shuffle();
    else if (isNew && m_isOffered && !m_chance && m_timeline.options().method == Method::Exact
             && isTiny(*m_timeline.problem()))
        m_rest.start();
}

void ChanceRun::shuffle()
{
    constexpr int MillisecondsBetweenReports = 50;
    m_chance.reset();
    m_refusal.clear();
    m_runner.start([this, project = m_timeline.project(), observed = *m_timeline.solution()](const Job &job) {
        const auto report = [&](const Chance &chance) {
            job.deliver([this, chance] {
                m_chance = chance.nullCosts.empty() ? std::nullopt : std::optional(chance);
                emit changed();
            });
        };
        QElapsedTimer sinceLast;
        report(testChance(project, ShufflePool(project), observed, Settings, job.stop, [&](const Chance &soFar) {
            if (sinceLast.isValid() && sinceLast.elapsed() < MillisecondsBetweenReports)
                return;
            sinceLast.start();
            report(soFar);
        }));
    });
    emit changed();
}

} // namespace lockstep
