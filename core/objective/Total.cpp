// The expected total cost from a start, until the chains settle on pairs that cost 0.
//
// Invariant: every coupling of policy iteration settles from each pair that can. The first does, or if it was given,
// the second. An improved one has V ≥ c + RV, so a class that it never leaves costs nothing, and so is settled.
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/Runs.h"
#include "core/objective/FromStart.h"
#include "core/objective/Objectives.h"
#include "core/start/PatchedProduct.h"
#include "core/start/StartEvaluator.h"

#include <utility>

namespace lockstep {

namespace {

class Total final : public FromStart {
public:
    using FromStart::FromStart;

    /// P⊗Q, changed only where it must be to settle from wherever any coupling does.
    CouplingPtr firstCoupling() const override
    {
        return std::make_shared<PatchedProduct>(m_problem.x().transitions, m_problem.y().transitions,
                                                m_settling.neededPlans);
    }

    /// Resumed plans are held by the improver, which keeps a plan that ties. Among endless or free pairs, one that ties
    /// may never settle.
    bool canResume() const override
    {
        for (int pair = 0; pair < m_problem.pairCount(); ++pair)
            if (const Settling::Fate fate = m_settling.fates[pair];
                fate == Settling::Fate::Endless || (fate == Settling::Fate::Unsettled && m_problem.cost()[pair] == 0))
                return false;
        return true;
    }

    Round improve(const Candidate &current, const Evaluation &best, const Execution &execution) override
    {
        const bool wasGiven =
            std::exchange(m_isFirstRound, false) && dynamic_cast<const SparseCoupling *>(current.coupling.get());
        if (Proposal mended = wasGiven ? madeToSettle(current) : Proposal(); mended.changes.count > 0)
            return {std::move(mended)};
        if (std::ranges::count(m_settling.fates, Settling::Fate::Unsettled) == 0) // every total is 0 or infinite
            return {{}, true};
        return FromStart::improve(current, best, execution);
    }

    Notices notices(const Evaluation &answer) const override
    {
        Notices notices = FromStart::notices(answer);
        if (answer.bestGain() < Infinity)
            return notices;
        const double smallest = std::min(std::ranges::min(m_problem.x().transitions.values),
                                         std::ranges::min(m_problem.y().transitions.values));
        notices.push_back(
            {Notice::Kind::NeverSettles,
             whyInfinite()
                 + (smallest < DustLevel ? concat(" Every probability counts for this, even one of ", smallest, ".")
                                         : "")});
        return notices;
    }

private:
    double tieFor(double share, double /*cost*/) const override { return m_certificate.equationErrorFor(share); }

    Improvement improveRows(const Evaluation &evaluation, double tolerance, const Execution &execution) override
    {
        return improveOn(evaluation.gain, tolerance, execution);
    }

    /// The usual first plans take over wherever the given ones fail to settle. They lead to settled pairs, or to a pair
    /// whose total is finite, from where the given ones do.
    Proposal madeToSettle(const Candidate &given) const
    {
        const std::shared_ptr<const Coupling> usual = firstCoupling();
        SparseMatrix rows;
        RowChanges changes{std::vector<std::uint8_t>(m_problem.pairCount())};
        for (int pair = 0; pair < m_problem.pairCount(); ++pair) {
            const double total = given.evaluation->gain[pair];
            const Settling::Fate fate = m_settling.fates[pair];
            const bool fails =
                fate == Settling::Fate::Settled ? total > 0 : fate == Settling::Fate::Unsettled && total == Infinity;
            changes.changed[pair] = fails ? 1 : 0;
            changes.count += changes.changed[pair];
            appendRow(rows, (fails ? *usual : *given.coupling).row(pair));
        }
        return {std::make_shared<SparseCoupling>(std::move(rows)), std::move(changes)};
    }

    std::string whyInfinite() const
    {
        if (std::ranges::count(m_settling.fates, Settling::Fate::Settled) == 0)
            return "The total is infinite: the chains never settle, since no Markovian coupling can keep them on pairs "
                   "that cost 0.";
        if (m_certificate.lowerBound() < Infinity)
            return "The total is infinite, since this coupling may never settle on pairs that cost 0. The optimal one "
                   "does.";
        return concat(
            "The total is infinite: from this start, under every Markovian coupling, the chains may never settle on "
            "pairs that cost 0. They can from ",
            m_problem.pairCount() - std::ranges::count(m_settling.fates, Settling::Fate::Endless), " of the ",
            m_problem.pairCount(), " pairs.");
    }

    bool m_isFirstRound = true;
};

} // namespace

constexpr ObjectiveDescription TotalObjective{
    .name = "total",
    .hasStart = true,
    .hasDiscount = false,
    .settles = true,
    .words = TotalWords,
    .methodWords =
        methodWordsFromStart(translatable("Method", "Start with R = P⊗Q, changed only where it must be to settle."),
                             translatable("Method", "Evaluate: find R's total cost from each pair, V = c + RV.")),
    .printed = {"Total cost", "Expected visits before settling", "visits"},
    .prepare = makeObjective<Total>,
    .evaluate = evaluateFromStart,
    .independentCost = FromStart::independentCost,
    .linearProgramCost = FromStart::linearProgramCost,
    .sample = [](const Problem &problem, const Solution &solution, int length, std::uint64_t seed,
                 const std::stop_token &stop) {
        return sampleRuns(problem, *solution.coupling, solution.start.values(), {.totals = solution.startCost.values()},
                          length, seed, stop);
    }};

} // namespace lockstep
