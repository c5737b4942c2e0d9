#include "ui/playback/SolveRun.h"

#include "core/base/Errors.h"
#include "core/methods/MethodTable.h"
#include "core/problem/Posing.h"

#include <utility>

namespace lockstep {

/// A problem has its own copy of the cost, so one that will not fit is refused before that is made.
void SolveRun::prepare(const std::stop_token &stop)
{
    if (m_problem)
        return;
    requireSolvable(m_project.chain(Side::X).toChain(), m_project.chain(Side::Y).toChain(), m_project.solver);
    m_problem = std::make_shared<Problem>(m_project.toProblem(stop));
}

std::optional<Solution> SolveRun::take(int first, int end, const Monitor &monitor, const Receiver &receive)
{
    prepare(monitor.stop);
    if (!m_solver || m_solver->isFinished() || m_taken > first) {
        SolverOptions options = m_project.solver;
        if (beginsWithOwn(m_project))
            options.initialCoupling = m_project.own.value_or(OwnCoupling())
                                          .couplingFor(*m_problem, options.objective.kind, m_project.recipes());
        m_solver.emplace(m_problem, options);
        m_taken = 0;
    }
    for (; m_taken < end && !m_solver->isFinished(); ++m_taken) {
        const std::optional<Step> step = m_solver->advance(monitor);
        if (!step) {
            m_solver.reset();
            throw Cancelled();
        }
        if (m_taken >= first)
            receive(m_taken, *step);
    }
    return m_solver->isFinished() ? std::optional(std::exchange(m_solver, std::nullopt)->solution()) : std::nullopt;
}

Solution SolveRun::resume(std::shared_ptr<const Solution> previous, const Monitor &monitor, const Receiver &receive)
{
    prepare(monitor.stop);
    SolverOptions options = m_project.solver;
    options.setStepsShown(false);
    options.previous = std::move(previous);
    Solver solver(m_problem, options);
    std::optional<Step> last;
    while (!solver.isFinished())
        last = solver.advance(monitor);
    if (!last)
        throw Cancelled();
    Step evaluated = *last;
    evaluated.phase = Phase::Evaluate;
    evaluated.improved = nullptr;
    evaluated.changes = nullptr;
    receive(0, evaluated);
    receive(1, *last);
    return solver.solution();
}

bool beginsWithOwn(const Project &project)
{
    return project.own && !descriptionOf(project.solver.objective.kind).hasHorizon
        && descriptionOf(project.solver.method).startsFromAnyCoupling && isSmallEnoughToSolveLive(project);
}

bool isTiny(const Problem &problem)
{
    return problem.pairCount() <= 400
        && problem.x().transitions().values.size() * problem.y().transitions().values.size() <= 10'000;
}

double movesOf(const Project &project)
{
    // A sweep is about as much work as an iteration, of which the long run takes several.
    constexpr double UsualIterations = 8;
    const ObjectiveOptions &objective = project.solver.objective;
    const int steps = descriptionOf(objective.kind).hasHorizon
        ? horizonFor(project.chain(Side::X).timing(), project.chain(Side::Y).timing(), objective)
        : 0;
    return std::max(steps / UsualIterations, 1.0) * static_cast<double>(project.chain(Side::X).arrowCount())
        * static_cast<double>(project.chain(Side::Y).arrowCount());
}

bool isSmallEnoughToSolveLive(const Project &project)
{
    const ChainDraft &x = project.chain(Side::X);
    const ChainDraft &y = project.chain(Side::Y);

    const double emissions =
        project.isHidden() ? 1.0 * x.size() * y.size() * static_cast<double>(project.cost().values().size()) : 0;
    return x.size() * y.size() <= 1600 && emissions <= 5e6
        && movesOf(project) <= descriptionOf(project.solver.method).mostMovesLive;
}

} // namespace lockstep
