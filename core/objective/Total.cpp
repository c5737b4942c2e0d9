// The expected total cost from a start, until the chains settle on pairs that cost 0.

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/Runs.h"
#include "core/objective/UntilSettled.h"
#include "core/problem/ObjectiveTable.h"
#include "core/start/StartEvaluator.h"

#include <utility>

namespace lockstep {

namespace {

class Total final : public UntilSettled {
public:
    using UntilSettled::UntilSettled;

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
};

constexpr ObjectiveWords TotalWords{
    .choice = translatable("Objective", "until they settle"),
    .meaning =
        translatable("Objective", "All that is paid from a start, until the chains can stay on pairs that cost 0."),
    .cost = translatable("Objective", "Total cost"),
    .amount = translatable("Objective", "%1 in all"),
    .aim = translatable("Objective", "total cost until they settle"),
    .opening = translatable(
        "Objective", "The chains begin by ignoring each other, except to settle and to stay settled. That costs %1."),
    .mismatch = translatable("Objective", "they differ for %1 steps in all"),
    .mismatchAgain = translatable("Objective", "for %1"),
    .lawTitle = translatable("Objective", "Expected visits"),
    .law = translatable("Objective", "expected visits"),
    .lawCaption = translatable("Objective", "Expected visits to each pair before they settle"),
    .mass = translatable("Objective", "Expected visits"),
    .costsCaption = translatable("Objective", "Total cost from each start (V)"),
    .sampleLimit = translatable("Objective", "expected %1"),
    .runningMean = translatable("Objective", "mean total of the runs so far"),
    .visitsCaption = translatable("Objective", "Visits in a run, so far; ticks mark their limit."),
    .visits = translatable("Objective", "In the walk: %1"),
    .outlook = translatable("Objective", "cost ahead"),
    .outlookMeaning = translatable("Objective", "A pair's cost ahead is all that is counted from there on."),
    .equation = translatable(
        "Objective", "Cost ahead of %1 = its cost + the expected cost ahead next = {cost} + {next} = {value}.")};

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
