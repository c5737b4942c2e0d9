// The exact method, the paper's ExactOTC: policy iteration. It evaluates a coupling, gives each pair the plan that is
// best for that evaluation, and repeats until no plan changes.
#include "core/methods/Methods.h"

#include "core/methods/CappedCosts.h"

#include <utility>

namespace lockstep {

namespace {

class PolicyIteration final : public Algorithm {
public:
    using Algorithm::Algorithm;

    void evaluate(const Execution &execution) override
    {
        if (m_final) {
            m_best = m_current = *m_final;
            return;
        }
        if (!m_proposed)
            m_proposed = m_current.coupling ? m_current.coupling : m_objective->firstCoupling();
        m_current =
            m_objective->evaluateRound(std::exchange(m_proposed, nullptr), m_current.evaluation.get(), execution);
        if (!m_best.evaluation || m_objective->supersedes(*m_current.evaluation, *m_best.evaluation))
            m_best = m_current;
    }

    Proposal improve(bool isLastAllowed, const Execution &execution) override
    {
        if (m_final)
            return finish(m_current, Status::Stalled, execution);
        PreparedObjective::Round round = m_objective->improve(m_current, *m_best.evaluation, execution);
        if (isLastAllowed)
            return finish(m_best, round.isOver ? Status::Stalled : Status::IterationLimit, execution);
        if (round.isOver)
            return finishOrRefine(round, execution);
        m_proposed = round.proposal.coupling;
        return std::move(round.proposal);
    }

private:
    /// Capped costs or the objective's last resort may find a better coupling, which is shown as one more iteration.
    Proposal finishOrRefine(const PreparedObjective::Round &last, const Execution &execution)
    {
        const Candidate found = m_objective->completed(m_best, execution);
        m_final = solveWithCappedCosts(m_problem, makeAlgorithm<PolicyIteration>, *found.evaluation,
                                       m_objective->proof(), execution);
        if (const Candidate best = m_final.value_or(found); !m_objective->proof().proves(*best.evaluation))
            if (auto refined = m_objective->refine(last, *m_current.evaluation, *best.evaluation, execution))
                m_final = std::move(refined);
        RowChanges changes =
            m_final ? changesBetween(*m_current.coupling, *m_final->coupling, execution) : RowChanges();
        if (changes.count == 0)
            return finish(m_final.value_or(found), Status::Stalled, execution);
        return {m_final->coupling, std::move(changes)};
    }

    std::shared_ptr<const Coupling> m_proposed;
    std::optional<Candidate> m_final; ///< Proposed, and evaluated already.
};

} // namespace

constexpr MethodDescription ExactRow{
    .name = "exact",
    .help = "default",
    .title = translatable("Method", "Exact"),
    .make = makeAlgorithm<PolicyIteration>,
    .isIterative = true,
    .isSymmetric = true,
    .startsFromAnyCoupling = true,
    .keepsTiedPlans = true,
    .isUsualSolver = true,
    .tell = [](const MethodWords &words) {
        return MethodStory{{words.start, words.evaluate, words.improve, translatable("Method", "Stop: R is optimal.")},
                           words.exactAim};
    }};

} // namespace lockstep
