#include "core/methods/StartIteration.h"

#include "core/base/Numeric.h"
#include "core/methods/CappedCosts.h"
#include "core/start/LongHorizon.h"

#include <utility>

namespace lockstep {

/// An old coupling may not settle after an edit, so a total begins afresh.
void StartIteration::resumeFrom(const SparseMatrix &rows, const Evaluation &guess, const Execution &execution)
{
    if (m_problem.objective().kind == Objective::Total)
        return;
    m_proposed = m_improver.resume(rows, guess.gain, execution);
    m_current.evaluation = std::make_shared<Evaluation>(guess);
}

void StartIteration::evaluate(const Execution &execution)
{
    if (hasFinalProposal()) {
        adoptFinalProposal();
        return;
    }
    adopt(m_proposed ? std::exchange(m_proposed, nullptr) : m_given ? m_given : firstCoupling(), execution);
    if (m_best.evaluation)
        judgeAgainstBest();
    else
        m_best = m_current;
}

/// In exact arithmetic no pair's cost rises, and some pair's falls. Rounding can undo either.
void StartIteration::judgeAgainstBest()
{
    constexpr double Noise = ProvedGap / 10; // of a pair's cost, so that what it excuses can still be proved
    const double error =
        Noise + m_certificate.errorOf(*m_best.evaluation) + m_certificate.errorOf(*m_current.evaluation);
    bool fell = m_savedUnseen;
    bool rose = false;
    for (int pair = 0; pair < m_problem.pairCount(); ++pair) {
        const double before = m_best.evaluation->gain[pair];
        const double now = m_current.evaluation->gain[pair];
        fell |= now < before - Noise * m_problem.costScaleAt(now);
        rose |= now > before + error * m_certificate.sizeAt(before);
    }
    const bool wasSound = m_certificate.isSound(*m_best.evaluation);
    if (!wasSound || (!rose && m_certificate.isSound(*m_current.evaluation)))
        m_best = m_current;
    m_fruitlessIterations += fell && !(rose && wasSound) ? 0 : 1;
}

/// The usual first plans take over wherever the given ones fail to settle. They lead to Z, or to a pair whose total is
/// finite, from where the given ones do.
Algorithm::Proposal StartIteration::makeGivenSettle() const
{
    const std::shared_ptr<const Coupling> usual = firstCoupling();
    SparseMatrix rows;
    RowChanges changes{std::vector<std::uint8_t>(m_problem.pairCount())};
    for (int pair = 0; pair < m_problem.pairCount(); ++pair) {
        const double total = m_current.evaluation->gain[pair];
        const Settling::Fate fate = m_settling.fates[pair];
        const bool fails =
            fate == Settling::Fate::Settled ? total > 0 : fate == Settling::Fate::Unsettled && total == Infinity;
        changes.changed[pair] = fails ? 1 : 0;
        changes.count += changes.changed[pair];
        for (const auto &[target, probability] : (fails ? *usual : *m_given).row(pair))
            rows.append(target, probability);
        rows.endRow();
    }
    return {std::make_shared<SparseCoupling>(std::move(rows)), std::move(changes)};
}

Algorithm::Proposal StartIteration::improve(bool isLastAllowed, const Execution &execution)
{
    constexpr int MostFruitlessIterations = 8;
    constexpr double ResidualMargin = 8; // a saving compares two plans, each of which sums several equations' errors
    const Evaluation &evaluation = *m_current.evaluation;
    if (hasFinalProposal()) {
        conclude(Status::Stalled);
        return {};
    }
    if (m_given && m_current.coupling == m_given && m_problem.objective().kind == Objective::Total) {
        if (Proposal mended = makeGivenSettle(); mended.changes.count > 0) {
            if (isLastAllowed)
                finish(m_best, Status::IterationLimit, execution);
            m_proposed = mended.coupling;
            return isLastAllowed ? Proposal() : std::move(mended);
        }
    }
    if (std::ranges::count(m_settling.fates, Settling::Fate::Unsettled) == 0) { // every total is 0 or infinite
        finish(m_best, Status::Stalled, execution);
        return {};
    }
    const double noise = std::min(ResidualMargin * evaluation.residual, m_certificate.equationErrorFor(ProvedGap / 10));
    const double tie = tieFor(TieTolerance) + noise;
    Improvement improvement = improveCurrent(tie, execution);

    // A rough evaluation says nothing about the rows, so the proposal is then taken.
    const bool isRough = !m_certificate.isSound(evaluation) && improvement.changes.count > 0;
    const bool onlyTiesMove =
        m_fruitlessIterations > (m_certificate.provesEveryStart(*m_best.evaluation) ? 0 : MostFruitlessIterations);
    const bool isBetter = (improvement.largestBiasSaving > tie || isRough) && !onlyTiesMove;
    if (isLastAllowed) {
        finish(m_best, isBetter ? Status::IterationLimit : Status::Stalled, execution);
        return {};
    }
    if (!isBetter) {
        Candidate answer = withLaw(m_best, execution);
        if (auto capped = solveWithCappedCosts(m_problem, Method::Exact, *answer.evaluation, m_certificate, execution))
            return proposeFinal(std::move(*capped), execution);
        finish(std::move(answer), Status::Stalled, execution);
        return {};
    }
    // Generous, since mistaking a true saving for noise only uses up one of the fruitless iterations.
    constexpr double NearTies = 100;
    constexpr double BiasRounding = 1000 * Epsilon;
    m_savedUnseen = hasLongHorizon(m_problem.objective())
        && improvement.largestBiasSaving
            > NearTies * tie + BiasRounding * m_problem.objective().stepWeight() * largestMagnitude(evaluation.bias);
    m_proposed = improvement.coupling;
    return {m_proposed, std::move(improvement.changes)};
}

} // namespace lockstep
