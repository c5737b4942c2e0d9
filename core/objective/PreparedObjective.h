// What a method needs of an objective: its first coupling, how to evaluate and improve one, and its proof. Each method
// is written once against this. None looks inside a coupling, so an objective may use one that depends on the step.
#pragma once

#include "core/entropic/EntropicProposal.h"
#include "core/iteration/Candidate.h"
#include "core/iteration/Improver.h"
#include "core/iteration/Proof.h"
#include "core/iteration/Solution.h"
#include "core/problem/ObjectiveTable.h"

namespace lockstep {

struct EvaluationSettings {
    bool wantsEveryLaw = false; ///< Otherwise only a completed candidate is sure to have its law.
    bool mayBeRough = false;    ///< Early rounds of policy iteration may be approximate.
    int mostPowers = 0;         ///< Of an entropic coupling, before an exact evaluation takes over.
    bool mayTakeSecondRound = true;
};

/// One objective on one problem, for the length of one solve. Everything is in the problem's working units.
class PreparedObjective {
public:
    using CouplingPtr = std::shared_ptr<const Coupling>;

    /// The outcome of an improvement in policy iteration.
    struct Round {
        Proposal proposal;
        bool isOver = false; ///< The proposal is no better, as far as doubles can tell.
    };

    /// Another preparation of the same problem to go on with, and an answer to begin from.
    struct Restart {
        PreparedProblem problem;
        Solution hint;
    };

    PreparedObjective(const PreparedProblem &problem, const EvaluationSettings &settings)
        : m_problem(problem), m_settings(settings), m_improver(problem)
    {
    }
    virtual ~PreparedObjective() = default;

    virtual Proof &proof() = 0;
    /// How the problem was understood, and what this answer leaves out.
    virtual Notices notices(const Evaluation &answer) const = 0;

    virtual CouplingPtr independentCoupling() const = 0;
    /// Where an iteration begins.
    virtual CouplingPtr firstCoupling() const { return independentCoupling(); }
    virtual CouplingPtr oneStepCoupling(const Execution &execution) { return m_improver.oneStep(execution); }
    /// A coupling of this problem that is like the answer to a similar one, with a guess at its evaluation. It has
    /// neither if that answer is of no use.
    Candidate resume(const Solution &previous, const Execution &execution);
    /// Whether the method may begin from such a coupling.
    virtual bool canResume() const { return true; }

    /// `guess` is of a similar coupling, or null. The coupling may come back in another form.
    virtual Candidate evaluate(CouplingPtr coupling, const Evaluation *guess, const Execution &execution) = 0;
    /// With its law, and with nothing approximate.
    virtual Candidate completed(Candidate candidate, const Execution &execution) = 0;
    /// Raises the lower bound as far as this evaluation allows, with one exact transport problem for each pair.
    virtual void bound(const Evaluation &evaluation, const Execution &execution) = 0;

    // For policy iteration.

    virtual Candidate evaluateRound(CouplingPtr coupling, const Evaluation *guess, const Execution &execution)
    {
        return evaluate(std::move(coupling), guess, execution);
    }
    /// Whether a round's evaluation takes the place of the best so far. Rounding can make it worse.
    virtual bool supersedes(const Evaluation &next, const Evaluation &best) = 0;
    /// It raises the lower bound too.
    virtual Round improve(const Candidate &current, const Evaluation &best, const Execution &execution) = 0;
    /// A last resort when the rounds are over and `best` is not proved. It returns only an answer that is.
    virtual std::optional<Candidate> refine(const Round & /*last*/, const Evaluation & /*current*/,
                                            const Evaluation & /*best*/, const Execution & /*execution*/)
    {
        return std::nullopt;
    }
    /// Whether this unproved answer is owed to how the problem was prepared. Only then is there a restart.
    virtual bool needsRestart(const Evaluation & /*answer*/) const { return false; }
    virtual std::optional<Restart> restart(const Problem & /*problem*/, const Solution & /*answer*/,
                                           const Execution & /*execution*/) const
    {
        return std::nullopt;
    }

    // For the entropic method.

    /// What each plan weighs against its entropy.
    virtual Matrix entropicCost(const Evaluation &evaluation) const = 0;
    /// As bound() does, but less sharply and far faster, from the potentials of plans that were made for that cost.
    virtual void boundByPotentials(const FactoredCoupling &plans, const Evaluation &evaluation,
                                   const Execution &execution) = 0;

    /// lp_solve's answer, as a whole coupling. Throws SolveError if it fails.
    virtual Candidate solveLinearProgram(const Execution &execution) = 0;

protected:
    /// A saving compares two plans, each of which sums several equations' errors.
    static constexpr double ResidualMargin = 8;

    /// Whether a saving is well above the ties and the rounding in the bias. That is generous, since mistaking a true
    /// saving for noise only uses up one of the fruitless iterations that are allowed.
    static bool isClearSaving(double saving, double tolerance, double largestBias);

    const PreparedProblem &m_problem;
    EvaluationSettings m_settings;
    Improver m_improver;
};

template <typename Kind>
std::unique_ptr<PreparedObjective> makeObjective(const PreparedProblem &problem, const EvaluationSettings &settings,
                                                 const Execution &execution)
{
    return std::make_unique<Kind>(problem, settings, execution);
}

} // namespace lockstep
