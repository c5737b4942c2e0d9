#pragma once

#include "core/solver/Baselines.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// Finds the baselines of the timeline's problem, whenever the solver is not using the cores.
class BaselineFinder : public Derived<Baselines> {
    Q_OBJECT

public:
    BaselineFinder(const Timeline &timeline, JobRunner::OnFailure report);

    /// Absent until they are known for the problem on show.
    std::optional<Baselines> baselines() const;

private:
    void refresh();

    const Timeline &m_timeline;
};

} // namespace lockstep
