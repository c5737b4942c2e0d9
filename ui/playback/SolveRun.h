#pragma once

#include "core/project/Project.h"
#include "core/solver/Solver.h"

namespace lockstep {

/// A solver that can be asked for any stretch of its steps, on one thread at a time.
/// The steps are the same on every run, so one that was stopped or has gone too far just starts again.
class SolveRun {
public:
    using Receiver = std::function<void(int index, const Step &step)>;

    explicit SolveRun(Project project) : m_project(std::move(project)) {}

    /// Hands over the steps from `first` to before `end`. Returns the solution if the solver finished.
    /// Throws Cancelled on a stop.
    std::optional<Solution> take(int first, int end, const Monitor &monitor, const Receiver &receive);

    /// Goes straight from the answer before an edit to this one's. Hands over only the last iteration's two steps.
    Solution resume(std::shared_ptr<const Solution> previous, const Monitor &monitor, const Receiver &receive);

    /// Once take() or resume() has been called.
    const std::shared_ptr<const Problem> &problem() const { return m_problem; }

private:
    void prepare(const std::stop_token &stop);

    Project m_project;
    std::shared_ptr<const Problem> m_problem;
    std::optional<Solver> m_solver;
    int m_taken = 0;
};

/// Whether the method begins with the user's own coupling.
bool beginsWithOwn(const Project &project);

/// Whether it solves in a few milliseconds.
bool isTiny(const Problem &problem);

/// The possible moves of the pair.
double movesOf(const Project &project);

/// Whether the project is small enough for all its steps to be taken again after every edit.
bool isSmallEnoughToSolveLive(const Project &project);

} // namespace lockstep
