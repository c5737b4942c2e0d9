#pragma once

#include "core/solver/Baselines.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// Finds the baselines of the timeline's problem, whenever the solver is not using the cores.
class BaselineFinder : public QObject {
    Q_OBJECT

public:
    BaselineFinder(const Timeline &timeline, JobRunner::OnFailure report);

    /// Absent until they are known for the problem on show.
    std::optional<Baselines> baselines() const;
    bool isBusy() const { return m_runner.isBusy(); }

signals:
    void found();

private:
    void refresh();

    const Timeline &m_timeline;
    std::weak_ptr<const Problem> m_problem;
    std::optional<Baselines> m_baselines;
    JobRunner m_runner;
};

} // namespace lockstep
