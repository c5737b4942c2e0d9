// What the solver drives: a method's two half-steps in turn, until it has a status.
#pragma once

#include "core/methods/SolverOptions.h"
#include "core/objective/PreparedObjective.h"

#include <optional>

namespace lockstep {

/// One method under any objective. Everything here is in the prepared problem's working units.
class Algorithm {
public:
    Algorithm(const PreparedProblem &problem, const SolverOptions &options, const Execution &execution);
    virtual ~Algorithm() = default;

    /// Before the first evaluation, of a method that starts from any coupling. The evaluation is a guess, or null.
    void beginWith(Candidate first) { m_current = std::move(first); }

    virtual void evaluate(const Execution &execution) = 0;
    /// The proposal has no coupling if this step finishes the method.
    virtual Proposal improve(bool isLastAllowed, const Execution &execution) = 0;

    /// The coupling last evaluated; once finished, the answer.
    const Candidate &current() const { return m_current; }
    /// What to return if the method goes no further. Before it has finished, this may be an earlier coupling.
    const Candidate &answer() const { return m_status || !m_best.evaluation ? m_current : m_best; }
    PreparedObjective &objective() const { return *m_objective; }
    std::optional<Status> status() const { return m_status; }
    /// The objective's, and any of the method's own.
    virtual Notices notices() const { return m_objective->notices(*answer().evaluation); }

protected:
    /// Makes this the answer. It is Optimal if the bound proves it so.
    Proposal finish(Candidate answer, Status unproved, const Execution &execution);

    const PreparedProblem &m_problem;
    std::unique_ptr<PreparedObjective> m_objective;
    Candidate m_current;
    Candidate m_best; ///< Kept by a method whose couplings can get worse.
    std::optional<Status> m_status;
};

template <typename Kind>
std::unique_ptr<Algorithm> makeAlgorithm(const PreparedProblem &problem, const SolverOptions &options,
                                         const Execution &execution)
{
    return std::make_unique<Kind>(problem, options, execution);
}

/// The pairs whose plans differ by more than rounding.
RowChanges changesBetween(const Coupling &before, const Coupling &after, const Execution &execution);

} // namespace lockstep
