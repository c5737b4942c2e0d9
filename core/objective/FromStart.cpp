#include "core/objective/FromStart.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/linear/Components.h"
#include "core/lp/LinearProgram.h"
#include "core/start/DiscountNearOne.h"
#include "core/start/PatchedProduct.h"
#include "core/start/StartEvaluator.h"

#include <utility>

namespace lockstep {

FromStart::FromStart(const PreparedProblem &problem, const EvaluationSettings &settings, const Execution &execution)
    : PreparedObjective(problem, settings), m_settling(Settling::of(problem, execution)),
      m_certificate(problem, m_settling, execution)
{
}

Notices FromStart::notices(const Evaluation &answer) const
{
    Notices notices = noticesOnStarts(m_problem);
    if (startsTogether(answer))
        notices.push_back({Notice::Kind::StartsTogether,
                           "The cost is 0 because the two starts can be matched so that the chains begin settled. From "
                           "other pairs it is not."});
    return notices;
}

bool FromStart::startsTogether(const Evaluation &answer) const
{
    const auto isSpread = [](const ChainStart &start) { return std::ranges::max(start.masses) < 1; };
    const auto isZero = [&](double cost) {
        return std::abs(m_problem.toUserLevel(cost))
            <= m_problem.toUserDifference(ProvedGap * m_problem.costScaleAt(0));
    };
    return m_problem.objective().startCoupling == StartCoupling::Optimal && isSpread(m_problem.xStart())
        && isSpread(m_problem.yStart()) && m_problem.toUserLevel(std::ranges::min(m_problem.cost())) == 0
        && isZero(answer.bestGain()) && !isZero(std::ranges::max(answer.gain));
}

PreparedObjective::CouplingPtr FromStart::independentCoupling() const
{
    return std::make_shared<PatchedProduct>(m_problem.x().transitions, m_problem.y().transitions);
}

Candidate FromStart::evaluate(CouplingPtr coupling, const Evaluation *guess, const Execution &execution)
{
    Evaluation evaluation = evaluateFromStart(m_problem, *coupling, guess, execution);
    if (m_settings.wantsEveryLaw)
        addLawFromStart(m_problem, *coupling, evaluation, execution);
    return {std::move(coupling), std::move(evaluation)};
}

Candidate FromStart::completed(Candidate candidate, const Execution &execution)
{
    if (!candidate.evaluation->law.empty())
        return candidate;
    Evaluation evaluation = *candidate.evaluation;
    addLawFromStart(m_problem, *candidate.coupling, evaluation, execution);
    return {candidate.coupling, std::move(evaluation)};
}

void FromStart::bound(const Evaluation &evaluation, const Execution &execution)
{
    improveRows(evaluation, tieFor(BoundTolerance, evaluation.bestGain()), execution);
}

/// In exact arithmetic no pair's cost rises, and some pair's falls. Rounding can undo either.
bool FromStart::supersedes(const Evaluation &next, const Evaluation &best)
{
    constexpr double Noise = ProvedGap / 10; // of a pair's cost, so that what it excuses can still be proved
    const double error = Noise + m_certificate.errorOf(best) + m_certificate.errorOf(next);
    bool fell = m_savedUnseen;
    bool rose = false;
    for (int pair = 0; pair < m_problem.pairCount(); ++pair) {
        fell |= next.gain[pair] < best.gain[pair] - Noise * m_problem.costScaleAt(next.gain[pair]);
        rose |= next.gain[pair] > best.gain[pair] + error * m_certificate.sizeAt(best.gain[pair]);
    }
    const bool wasSound = m_certificate.isSound(best);
    m_fruitlessIterations += fell && !(rose && wasSound) ? 0 : 1;
    return !wasSound || (!rose && m_certificate.isSound(next));
}

PreparedObjective::Round FromStart::improve(const Candidate &current, const Evaluation &best,
                                            const Execution &execution)
{
    constexpr int MostFruitlessIterations = 8;
    const Evaluation &evaluation = *current.evaluation;
    const double tie = tieFor(TieTolerance, evaluation.bestGain())
        + std::min(ResidualMargin * evaluation.residual, m_certificate.equationErrorFor(ProvedGap / 10));
    m_improvesFromTheEnd = mayImproveFromTheEnd();
    Improvement improvement = improveRows(evaluation, tie, execution);
    m_savedUnseen = !evaluation.bias.empty()
        && isClearSaving(improvement.largestSaving, tie,
                         m_problem.objective().stepWeight() * largestMagnitude(evaluation.bias));

    // A rough evaluation says nothing about the rows, so the proposal is then taken.
    const bool isRough = !m_certificate.isSound(evaluation) && improvement.changes.count > 0;
    const bool onlyTiesMove =
        m_fruitlessIterations > (m_certificate.provesEveryStart(best) ? 0 : MostFruitlessIterations);
    const bool lacksBound = std::exchange(m_improvesFromTheEnd, false);
    const bool isBetter = ((improvement.largestSaving > tie || isRough) && !onlyTiesMove) || lacksBound;
    return {{improvement.coupling, std::move(improvement.changes)}, !isBetter};
}

Improvement FromStart::improveOn(std::vector<double> values, double tolerance, const Execution &execution)
{
    for (std::size_t pair = 0; pair < values.size(); ++pair) {
        if (m_settling.fates[pair] == Settling::Fate::Endless)
            values[pair] = Infinity;
        else if (m_settling.fates[pair] == Settling::Fate::Settled || !std::isfinite(values[pair]))
            values[pair] = 0;
    }
    const double fromStart = joinStarts(m_problem, values, execution).cost;
    std::ranges::replace(values, Infinity, 0.0);
    return improveWith(values, fromStart, tolerance, execution);
}

Improvement FromStart::improveWith(std::span<const double> values, double fromStart, double tolerance,
                                   const Execution &execution)
{
    const std::vector<double> oldChanges = changesBeforeFirstImprovement(values);
    std::vector<double> isEndless(std::ranges::count(m_settling.fates, Settling::Fate::Endless) > 0 ? values.size()
                                                                                                    : 0);
    for (std::size_t pair = 0; pair < isEndless.size(); ++pair)
        isEndless[pair] = m_settling.fates[pair] == Settling::Fate::Endless ? 1 : 0;

    RowGoal goal{.values = values,
                 .tolerance = tolerance,
                 .priority = isEndless,
                 .priorityTolerance = WholeCostTolerance,
                 .oldChanges = oldChanges,
                 .priorityForbids = true,
                 .keptRows = &m_settling.restingPlans};
    if (m_improvesFromTheEnd) {
        std::vector<double> lowered(values.begin(), values.end());
        goal.values = lowered;
        goal.afterState = [&](int x, const SparseMatrix &rows) { lowerValuesAt(x, rows, lowered); };
        return m_improver.improve(goal, execution);
    }
    Improvement improvement = m_improver.improve(goal, execution);
    m_certificate.add(values, fromStart, improvement.leastChanges, improvement.boundRounding);
    return improvement;
}

bool FromStart::mayImproveFromTheEnd() const
{
    constexpr int FewPairs = 10'000; // for which the rounds that it saves take no time
    return m_settings.mayBeRough && m_settings.mayTakeSecondRound && !m_improver.hasRows()
        && m_problem.pairCount() > FewPairs && !hasDiscountNearOne(m_problem.objective())
        && findComponents(m_problem.x().transitions).movesOn();
}

/// This is Gauss-Seidel value iteration. Values only fall, so the new rows cost no more than the old; and if X has no
/// cycle, they are optimal.
void FromStart::lowerValuesAt(int x, const SparseMatrix &rows, std::span<double> values) const
{
    const ObjectiveOptions &objective = m_problem.objective();
    for (int pair = x * m_problem.ySize(); pair < (x + 1) * m_problem.ySize(); ++pair) {
        if (m_settling.fates[pair] != Settling::Fate::Unsettled)
            continue;
        double ahead = 0;
        rows.forEachIn(pair, [&](int target, double chance) { ahead += chance * values[target]; });
        values[pair] =
            std::min(values[pair], objective.stepWeight() * m_problem.cost()[pair] + objective.survival() * ahead);
    }
}

std::vector<double> FromStart::changesBeforeFirstImprovement(std::span<const double> values)
{
    const double weight = m_problem.objective().stepWeight();
    const double discount = m_problem.objective().survival();
    // From V = weight·c + γRV. With γ = 0 no plan matters, so none can save anything.
    std::vector<double> changes(std::exchange(m_hasImproved, true) ? 0 : values.size());
    for (std::size_t pair = 0; pair < changes.size(); ++pair)
        changes[pair] =
            discount > 0 ? ((1 - discount) * values[pair] - weight * m_problem.cost()[pair]) / discount : -Infinity;
    return changes;
}

/// Up to a constant, V/(1 − γ) tends to the bias as γ → 1, so ξ means what it does in the long run.
Matrix FromStart::entropicCost(const Evaluation &evaluation) const
{
    Matrix cost(m_problem.xSize(), m_problem.ySize(), evaluation.gain);
    const double least = std::ranges::min(cost.values());
    const double weight = m_problem.objective().stepWeight();
    for (double &value : cost.values())
        value = (value - least) / weight;
    return cost;
}

void FromStart::boundByPotentials(const FactoredCoupling &plans, const Evaluation &evaluation,
                                  const Execution &execution)
{
    std::vector<double> changes = plans.leastChanges(m_problem, entropicCost(evaluation).values(), execution);
    for (double &change : changes)
        change *= m_problem.objective().stepWeight();
    m_certificate.add(evaluation.gain, evaluation.bestGain(), changes, 0);
}

/// The program starts in every pair whose cost is finite, so that its dual values are V.
Candidate FromStart::solveLinearProgram(const Execution &execution)
{
    std::vector<double> start(m_problem.pairCount());
    std::ranges::transform(m_settling.fates, start.begin(),
                           [](Settling::Fate fate) { return fate == Settling::Fate::Unsettled ? 1 : 0; });
    const LinearProgramResult program = solveProgramFromStart(m_problem, start, execution);
    if (program.cost == Infinity)
        throw SolveError("lp_solve found no way to settle, though there is one. Very small probabilities can cause "
                         "this; the exact method handles them.");
    return evaluate(improveOn(program.bias, tieFor(BoundTolerance, 0), execution).coupling, nullptr, execution);
}

double FromStart::independentCost(const PreparedProblem &problem, const Execution &execution)
{
    const PatchedProduct product(problem.x().transitions, problem.y().transitions);
    return evaluateFromStart(problem, product, nullptr, execution).bestGain();
}

double FromStart::linearProgramCost(const PreparedProblem &problem, const Execution &execution)
{
    if (problem.objective().startCoupling == StartCoupling::Worst) { // the duals are V wherever the program starts
        const std::vector<double> allowed = startsAllowed(problem);
        const LinearProgramResult program = solveProgramFromStart(problem, allowed, execution);
        return program.cost == Infinity ? Infinity : joinStarts(problem, program.bias, execution).cost;
    }
    const bool isFixed = problem.objective().startCoupling == StartCoupling::Independent;
    return solveProgramFromStart(problem, isFixed ? productOfStarts(problem) : std::vector<double>(), execution).cost;
}

} // namespace lockstep
