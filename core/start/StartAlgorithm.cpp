#include "core/start/StartAlgorithm.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/start/LongHorizon.h"
#include "core/start/PatchedProduct.h"
#include "core/start/StartEvaluator.h"
#include <utility>

namespace lockstep {

StartAlgorithm::StartAlgorithm(const PreparedProblem &problem, bool lawAtEveryStep, const Execution &execution)
    : Algorithm(problem), m_settling(Settling::of(problem, execution)), m_certificate(problem, m_settling, execution),
      m_lawAtEveryStep(lawAtEveryStep)
{
}

std::shared_ptr<const Coupling> StartAlgorithm::firstCoupling() const
{
    return std::make_shared<PatchedProduct>(m_problem.x().transitions, m_problem.y().transitions,
                                            m_settling.neededPlans);
}

void StartAlgorithm::adopt(std::shared_ptr<const Coupling> coupling, const Execution &execution)
{
    Evaluation evaluation = evaluateFromStart(m_problem, *coupling, m_current.evaluation.get(), execution);
    if (m_lawAtEveryStep)
        addLawFromStart(m_problem, *coupling, evaluation, execution);
    m_current = {std::move(coupling), std::make_shared<Evaluation>(std::move(evaluation))};
}

Improvement StartAlgorithm::improveOn(std::vector<double> values, double tolerance, const Execution &execution)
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

Improvement StartAlgorithm::improveCurrent(double tolerance, const Execution &execution)
{
    const Evaluation &evaluation = *m_current.evaluation;
    if (m_problem.objective().kind == Objective::Total)
        return improveOn(evaluation.gain, tolerance, execution);
    if (hasLongHorizon(m_problem.objective()))
        return improveOverLongHorizon(tolerance, execution);
    return improveWith(evaluation.gain, evaluation.bestGain(), tolerance, execution);
}

/// The tolerance and the result are in the units of V, as for any other horizon. Each pair goes by values that are
/// scaled by the steps for which its equation can count, so that one tolerance suits them all.
Improvement StartAlgorithm::improveOverLongHorizon(double tolerance, const Execution &execution)
{
    const Evaluation &evaluation = *m_current.evaluation;
    const std::vector<int> &classOf = m_problem.productClassOf();
    const double weight = m_problem.objective().stepWeight();
    // A power of two, which scales without rounding.
    const double transientSteps = std::scalbn(1.0, std::ilogb(std::max(m_certificate.transientShare() / weight, 1.0)));
    const auto scaleOf = [&](std::size_t pair) { return classOf[pair] >= 0 ? 1 / weight : transientSteps; };
    std::vector<double> values = evaluation.gain;
    for (double &value : values)
        value *= transientSteps;
    std::vector<double> oldChanges = changesBeforeFirstImprovement(evaluation.gain);
    for (std::size_t pair = 0; pair < oldChanges.size(); ++pair)
        oldChanges[pair] *= scaleOf(pair);

    const RowsFromStart rows{m_settling.restingPlans, oldChanges, evaluation.bias};
    Improvement improvement = m_improver.improve({{}, values, 0, tolerance / weight, &rows}, execution);
    for (std::size_t pair = 0; pair < classOf.size(); ++pair)
        improvement.leastChanges[pair] /= scaleOf(pair);
    improvement.boundRounding *= weight;
    improvement.largestBiasSaving *= weight;
    m_certificate.add(evaluation.gain, evaluation.bestGain(), improvement.leastChanges, improvement.boundRounding);
    return improvement;
}

std::vector<double> StartAlgorithm::changesBeforeFirstImprovement(std::span<const double> values)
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

Improvement StartAlgorithm::improveWith(std::span<const double> values, double fromStart, double tolerance,
                                        const Execution &execution)
{
    const std::vector<double> oldChanges = changesBeforeFirstImprovement(values);
    std::vector<double> isEndless(std::ranges::count(m_settling.fates, Settling::Fate::Endless) > 0 ? values.size()
                                                                                                    : 0);
    for (std::size_t pair = 0; pair < isEndless.size(); ++pair)
        isEndless[pair] = m_settling.fates[pair] == Settling::Fate::Endless ? 1 : 0;

    const RowsFromStart rows{m_settling.restingPlans, oldChanges};
    Improvement improvement = m_improver.improve({isEndless, values, WholeCostTolerance, tolerance, &rows}, execution);
    m_certificate.add(values, fromStart, improvement.leastChanges, improvement.boundRounding);
    return improvement;
}

double StartAlgorithm::tieFor(double share) const
{
    const double error = m_certificate.equationErrorFor(share);
    if (m_problem.objective().kind == Objective::Total || m_problem.costSpan() == 0)
        return error;
    // One huge forbidden cost must not blur the rest.
    return error * m_problem.costScaleAt(m_current.evaluation ? m_current.evaluation->bestGain() : 0)
        / m_problem.costSpan();
}

Algorithm::Candidate StartAlgorithm::withLaw(Candidate candidate, const Execution &execution) const
{
    if (candidate.evaluation->law.empty()) {
        Evaluation evaluation = *candidate.evaluation;
        addLawFromStart(m_problem, *candidate.coupling, evaluation, execution);
        candidate.evaluation = std::make_shared<Evaluation>(std::move(evaluation));
    }
    return candidate;
}

void StartAlgorithm::finish(Candidate answer, Status unproved, const Execution &execution)
{
    m_current = withLaw(std::move(answer), execution);
    conclude(unproved);
}

Notices StartAlgorithm::notices() const
{
    Notices notices = Algorithm::notices();
    if (startsTogether())
        notices.push_back({Notice::Kind::StartsTogether,
                           "The cost is 0 because the two starts can be matched so that the chains begin settled. From "
                           "other pairs it is not."});
    if (answer().evaluation->bestGain() < Infinity)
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

bool StartAlgorithm::startsTogether() const
{
    const Evaluation &evaluation = *answer().evaluation;
    const auto isSpread = [](const ChainStart &start) { return std::ranges::max(start.masses) < 1; };
    const auto isZero = [&](double cost) {
        return std::abs(m_problem.toUserLevel(cost))
            <= m_problem.toUserDifference(ProvedGap * m_problem.costScaleAt(0));
    };
    return m_problem.objective().startCoupling == StartCoupling::Optimal && isSpread(m_problem.xStart())
        && isSpread(m_problem.yStart()) && m_problem.toUserLevel(std::ranges::min(m_problem.cost())) == 0
        && isZero(evaluation.bestGain()) && !isZero(std::ranges::max(evaluation.gain));
}

std::string StartAlgorithm::whyInfinite() const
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

} // namespace lockstep
