#pragma once

#include "core/base/Notice.h"
#include "core/coupling/SparseCoupling.h"
#include "core/evaluate/PreparedProblem.h"
#include "core/iteration/Proof.h"
#include "core/iteration/Solution.h"
#include "core/iteration/Step.h"

namespace lockstep {

/// One method, as Solver drives it: evaluate() and improve() in turn, until there is a status.
/// Everything here is in the prepared problem's working units.
class Algorithm {
public:
    struct Candidate {
        std::shared_ptr<const Coupling> coupling;
        std::shared_ptr<const Evaluation> evaluation;
    };

    struct Proposal {
        std::shared_ptr<const Coupling> coupling;
        RowChanges changes;
    };

    explicit Algorithm(const PreparedProblem &problem) : m_problem(problem) {}
    virtual ~Algorithm() = default;

    /// Before the first evaluation. Only the exact method heeds it.
    void beginWith(std::shared_ptr<const SparseCoupling> coupling) { m_given = std::move(coupling); }

    /// Likewise, with the rows and numbers of the answer to a problem of the same size, which need not fit this one.
    virtual void resumeFrom(const SparseMatrix & /*rows*/, const Evaluation & /*guess*/,
                            const Execution & /*execution*/)
    {
    }

    virtual void evaluate(const Execution &execution) = 0;
    /// The proposal has no coupling if this step finishes the method.
    virtual Proposal improve(bool isLastAllowed, const Execution &execution) = 0;

    /// The coupling last evaluated; once finished, the answer.
    const Candidate &current() const { return m_current; }
    /// What to return if the method goes no further. Before it has finished, this may be an earlier coupling.
    const Candidate &answer() const { return m_status || !m_best.evaluation ? m_current : m_best; }
    virtual const Proof &certificate() const = 0;
    std::optional<Status> status() const { return m_status; }
    /// How the problem was understood, and anything of the method's own.
    virtual Notices notices() const { return m_problem.notices(); }

protected:
    /// Finishes as Optimal if the bound proves the current coupling so.
    void conclude(Status unproved)
    {
        m_status = certificate().proves(*m_current.evaluation) ? Status::Optimal : unproved;
    }

    /// Offers an answer that was found and proved by other means, as the result of this improvement. Its evaluation is
    /// the next step, and the one after that finishes.
    Proposal proposeFinal(Candidate answer, const Execution &execution);
    bool hasFinalProposal() const { return m_final.has_value(); }
    void adoptFinalProposal() { m_best = m_current = *m_final; }

    const PreparedProblem &m_problem;
    std::shared_ptr<const SparseCoupling> m_given;
    Candidate m_current;
    Candidate m_best; ///< Kept by a method whose couplings can get worse.
    std::optional<Status> m_status;

private:
    std::optional<Candidate> m_final;
};

/// The pairs whose plans differ by more than rounding.
RowChanges changesBetween(const Coupling &before, const Coupling &after, const Execution &execution);

} // namespace lockstep
