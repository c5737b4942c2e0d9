// The least chance of ever being at a pair that costs something. The problem comes posed, with every such cost 1.
//
// It is a total in which a run ends at its first cost: V is 1 at those pairs, 0 on the settled set, and TV elsewhere.
// Every coupling leaves that remainder for certain, or some of it would be settled. So no total is infinite.

#include "core/base/Numeric.h"
#include "core/coupling/Runs.h"
#include "core/objective/UntilSettled.h"
#include "core/problem/ObjectiveTable.h"
#include "core/start/PatchedProduct.h"
#include "core/start/PathSums.h"
#include "core/start/StartEvaluator.h"

#include <algorithm>

namespace lockstep {

namespace {

/// Each pair's chance that the next one costs something. It is exactly 0 where none can, or a run would never end.
std::vector<double> chancesOfPayingNext(const PreparedProblem &problem, const Coupling &coupling,
                                        const Execution &execution)
{
    const int width = problem.ySize();
    const auto *const product = dynamic_cast<const PatchedProduct *>(&coupling);
    std::vector<double> afterY(product ? problem.pairCount() : 0);
    for (int pair = 0; pair < std::ssize(afterY); ++pair)
        problem.y().transitions.forEachIn(
            pair % width, [&](int y, double mass) { afterY[pair] += mass * problem.cost()[pair - pair % width + y]; });
    std::vector<double> chances(problem.pairCount());
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        execution.checkStop();
        if (problem.cost()[pair] > 0)
            continue;
        if (product && !product->isPatched(pair))
            problem.x().transitions.forEachIn(
                pair / width, [&](int x, double mass) { chances[pair] += mass * afterY[x * width + pair % width]; });
        else
            for (const auto &[target, mass] : coupling.row(pair))
                chances[pair] += mass * problem.cost()[target];
    }
    return chances;
}

/// The law is the expected visits before the chains settle or pay, and at a costly pair the chance of first paying
/// there.
Evaluation evaluateEver(const PreparedProblem &problem, const Coupling &coupling, const Evaluation *guess,
                        const Execution &execution)
{
    const std::vector<double> &cost = problem.cost();
    std::vector<int> costly;
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        if (cost[pair] > 0)
            costly.push_back(pair);
    PathSums sums(problem.x().transitions, problem.y().transitions, coupling, 1, execution, costly);
    const PathTotals totals = sums.totals(chancesOfPayingNext(problem, coupling, execution));
    std::vector<double> chances(problem.pairCount());
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        chances[pair] = std::min(totals.values[pair] + cost[pair], 1.0);
    Evaluation evaluation = evaluationOfValues(problem, std::move(chances), guess, execution);
    evaluation.residual = totals.residual;
    evaluation.law = sums.visits(evaluation.start, totals.values);
    std::ranges::replace_if(evaluation.law, [](double mass) { return !(mass > 0); }, 0.0);
    const std::vector<double> next =
        PathSums(problem.x().transitions, problem.y().transitions, coupling, 1, execution).push(evaluation.law);
    for (const int pair : costly)
        evaluation.law[pair] = evaluation.start[pair] + next[pair];
    return evaluation;
}

class Ever final : public UntilSettled {
public:
    using UntilSettled::UntilSettled;

    bool canResume() const override { return false; }

    Candidate evaluate(CouplingPtr coupling, const Evaluation *guess, const Execution &execution) override
    {
        Evaluation evaluation = evaluateEver(m_problem, *coupling, guess, execution);
        return {std::move(coupling), std::move(evaluation)};
    }
};

PairedSample sampleUntilPaid(const Problem &problem, const Solution &solution, int length, std::uint64_t seed,
                             const std::stop_token &stop)
{
    std::vector ahead(solution.startCost.values().begin(), solution.startCost.values().end());
    for (std::size_t pair = 0; pair < ahead.size() && ahead.size() == problem.cost().values().size(); ++pair)
        ahead[pair] = problem.cost().values()[pair] > 0 ? 0 : ahead[pair];
    return sampleRuns(problem, *solution.coupling, solution.start.values(), {.totals = ahead}, length, seed, stop);
}

constexpr ObjectiveWords EverWords{
    .choice = translatable("Objective", "if it is ever paid"),
    .meaning = translatable(
        "Objective", "The chance that anything is ever paid. Can they stay together, or keep their order, for ever?"),
    .cost = translatable("Objective", "Chance of ever paying"),
    .amount = translatable("Objective", "a chance of %1"),
    .aim = translatable("Objective", "chance of ever paying"),
    .opening = translatable(
        "Objective",
        "The chains begin by ignoring each other, except where they can avoid paying for ever. That leaves %1."),
    .mismatch = translatable("Objective", "they part with a chance of %1"),
    .mismatchAgain = translatable("Objective", "%1"),
    .lawTitle = translatable("Objective", "Expected visits"),
    .law = translatable("Objective", "expected visits"),
    .lawCaption = translatable("Objective", "Expected visits to each pair, up to the first that costs"),
    .mass = translatable("Objective", "Expected visits"),
    .costsCaption = translatable("Objective", "Chance of ever paying, from each start (V)"),
    .sampleLimit = translatable("Objective", "expected %1"),
    .runningMean = translatable("Objective", "share of the runs that paid"),
    .visitsCaption = translatable("Objective", "Visits in a run, so far; ticks mark their limit."),
    .visits = translatable("Objective", "In the walk: %1"),
    .outlook = translatable("Objective", "chance ahead"),
    .outlookMeaning = translatable("Objective", "A pair's chance ahead is that of ever paying, from there on."),
    .equation = translatable("Objective",
                             "Chance ahead of %1 = 1 if it costs anything, and otherwise the expected chance ahead "
                             "next ({next}) = {value}.")};

} // namespace

constexpr ObjectiveDescription EverObjective{
    .name = "ever",
    .hasStart = true,
    .hasDiscount = false,
    .settles = true,
    .paysOnce = true,
    .words = EverWords,
    .methodWords = methodWordsFromStart(
        translatable("Method", "Start with R = P⊗Q, changed only where it can avoid paying for ever."),
        translatable("Method",
                     "Evaluate: find R's chance of paying from each pair: V = 1 where c > 0, and otherwise RV.")),
    .printed = {"Chance of ever paying", "Expected visits, up to the first pair that costs", "visits"},
    .prepare = makeObjective<Ever>,
    .evaluate = evaluateEver,
    .independentCost =
        [](const PreparedProblem &problem, const Execution &execution) {
            return evaluateEver(problem, PatchedProduct(problem.x().transitions, problem.y().transitions), nullptr,
                                execution)
                .bestGain();
        },
    .linearProgramCost = FromStart::linearProgramCost,
    .sample = sampleUntilPaid};

} // namespace lockstep
