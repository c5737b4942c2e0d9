#include "ui/playback/LivePace.h"

#include "core/methods/MethodTable.h"
#include "core/problem/ObjectiveTable.h"
#include "ui/playback/SolveRun.h"

namespace lockstep {

void LivePace::note(const Solution &solution, const Project &project, bool wasResumed)
{
    m_last = std::make_shared<Solution>(solution);
    m_options = project.solver;
    m_moves = movesOf(project);
    m_wasStopped = false;
    m_wasResumed = wasResumed;
}

bool LivePace::isLikeLast(const Project &project) const
{
    if (!m_last || project.solver.method != m_options.method || project.solver.objective.kind != m_last->objective.kind)
        return false;
    const Matrix &pairs = m_last->objective.isFromStart() ? m_last->start : m_last->stationary;
    return pairs.rows() == project.chain(Side::X).size() && pairs.columns() == project.chain(Side::Y).size();
}

bool LivePace::isQuick(const Project &project) const
{
    constexpr double ShareWhenResumed = 0.5;
    constexpr double MostGrowth = 1.5;
    if (!m_isLive)
        return false;
    const bool isAsMuchWork = movesOf(project) <= MostGrowth * m_moves && project.solver.entropic == m_options.entropic
        && project.solver.maxIterations == m_options.maxIterations;
    if (!isLikeLast(project) || !isAsMuchWork || m_wasStopped)
        return isSmallEnoughToSolveLive(project);
    return m_last->seconds * (!m_wasResumed && startFor(project) ? ShareWhenResumed : 1) <= m_limit;
}

std::shared_ptr<const Solution> LivePace::startFor(const Project &project) const
{
    const bool canResume = m_mayResume && descriptionOf(m_options.method).startsFromAnyCoupling
        && !descriptionOf(m_options.objective.kind).hasHorizon;
    return canResume && isLikeLast(project) && !isSmallEnoughToSolveLive(project) ? m_last : nullptr;
}

} // namespace lockstep
