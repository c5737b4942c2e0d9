#pragma once

#include "core/iteration/Solution.h"
#include "core/project/Project.h"

namespace lockstep {

/// Decides, from a project's last answer and how long that took, how to answer an edit.
class LivePace {
public:
    /// The longest that a live solve may be expected to take.
    void setLimit(double seconds) { m_limit = seconds; }
    /// With this off, nothing counts as quick.
    void setLive(bool live) { m_isLive = live; }
    void forget() { m_last = nullptr; }
    void note(const Solution &solution, const Project &project, bool wasResumed);
    /// Whoever stops a solve has found it too slow.
    void noteStop() { m_wasStopped = true; }
    /// For a view that needs every step.
    void neverResume() { m_mayResume = false; }

    /// Whether it should be solved without being asked. Until it has been timed, its size decides.
    bool isQuick(const Project &project) const;
    /// The answer to start from. Null if there is none that fits, or if all the steps take no time.
    std::shared_ptr<const Solution> startFor(const Project &project) const;

private:
    bool isLikeLast(const Project &project) const;

    double m_limit = 1;
    std::shared_ptr<const Solution> m_last;
    SolverOptions m_options;
    double m_moves = 0;
    bool m_isLive = true;
    bool m_wasStopped = false;
    bool m_mayResume = true;
    bool m_wasResumed = false;
};

} // namespace lockstep
