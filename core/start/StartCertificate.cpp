#include "core/start/StartCertificate.h"

#include "core/base/Numeric.h"
#include "core/start/DiscountNearOne.h"
#include "core/start/FreeSteps.h"
#include "core/start/StartEvaluator.h"

namespace lockstep {
namespace {

/// No error has no effect, even where the factor is infinite.
double magnified(double error, double factor)
{
    return error > 0 ? error * factor : 0;
}

} // namespace

StartCertificate::StartCertificate(const PreparedProblem &problem, const Settling &settling, const Execution &execution)
    : m_problem(problem), m_settling(settling)
{
    m_bounds.parts = problem.cost();
    if (isTotal()) {
        double cheapest = 1; // in working units, the largest cost is about that
        for (int pair = 0; pair < problem.pairCount(); ++pair) {
            if (settling.fates[pair] == Settling::Fate::Endless)
                m_bounds.parts[pair] = Infinity;
            else if (problem.cost()[pair] > 0)
                cheapest = std::min(cheapest, problem.cost()[pair]);
        }
        m_freeSteps = mostFreeSteps(problem, settling, execution);
        m_magnification = (1 + m_freeSteps) / cheapest;
        m_bounds.overall = joinStarts(problem, m_bounds.parts, execution).cost;
    } else {
        m_bounds.overall = std::ranges::min(problem.cost());
        std::ranges::fill(m_bounds.parts, m_bounds.overall);
        m_magnification = 1 / (problem.objective().stepWeight() * std::max(problem.costSpan(), 1.0));
        if (hasDiscountNearOne(problem.objective()))
            m_transientShare = problem.objective().stepWeight() * mostTransientSteps(problem, execution);
    }
}

void StartCertificate::add(std::span<const double> values, double fromStart, std::span<const double> leastChanges,
                           double rounding)
{
    const auto [drop, divisor] = isTotal() ? loweringOfTotal(leastChanges) : loweringWithDiscount(values, leastChanges);
    if (drop == Infinity)
        return;
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        if (isUnsettled(pair))
            m_bounds.parts[pair] = std::max(m_bounds.parts[pair], (values[pair] - drop) / divisor);
    m_bounds.overall = std::max(m_bounds.overall, (fromStart - drop) / divisor);
    m_bounds.rounding = rounding;
}

/// Lowering W by a constant d lowers γ·TW by only γd. What that leaves of an excess at a transient pair is paid
/// only until the chains reach their closed classes.
StartCertificate::Lowering StartCertificate::loweringWithDiscount(std::span<const double> values,
                                                                  std::span<const double> leastChanges) const
{
    const double discount = m_problem.objective().discount;
    double recurrent = -Infinity;
    double transient = -Infinity;
    for (std::size_t pair = 0; pair < values.size(); ++pair) {
        double &drop = m_problem.productClassOf()[pair] >= 0 ? recurrent : transient;
        drop = std::max(drop, values[pair] - m_problem.cost()[pair] - discount * leastChanges[pair] / (1 - discount));
    }
    if (transient <= recurrent)
        return {recurrent};
    return {m_transientShare * transient + (1 - m_transientShare) * recurrent};
}

/// Dividing W by 1 + ε excuses an excess of ε·c. That is no help at a free pair, whose excess is instead carried
/// along the longest free run, and charged to the pair that comes before the run.
StartCertificate::Lowering StartCertificate::loweringOfTotal(std::span<const double> leastChanges) const
{
    const std::vector<double> &cost = m_problem.cost();
    double freeExcess = 0;
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        if (isUnsettled(pair) && cost[pair] == 0)
            freeExcess = std::max(freeExcess, -leastChanges[pair]);
    const double carried = magnified(freeExcess, m_freeSteps);

    double divisor = 1;
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        if (isUnsettled(pair) && cost[pair] > 0)
            divisor = std::max(divisor, (carried - leastChanges[pair]) / cost[pair]);
    return {carried, divisor};
}

double StartCertificate::sizePaidAt(double cost, double spanPaid) const
{
    return isTotal() ? sizeAt(cost) : std::max(spanPaid, m_problem.spanInPlayAt(cost));
}

bool StartCertificate::meets(double cost, double bound, double spanPaid) const
{
    if (cost == Infinity || bound == Infinity)
        return cost == bound;
    // As in the long run, the rounding is taken off the bound, and as much again can be in the cost and the last ties.
    const double rounding = magnified(sizeAt(cost), magnified(4 * m_bounds.rounding, m_magnification));
    const double size = sizePaidAt(cost, spanPaid);
    return std::abs(cost - bound) <= ProvedGap * size + std::min(rounding, MostExcusedRounding * size);
}

bool StartCertificate::proves(const Evaluation &evaluation) const
{
    const double cost = evaluation.bestGain();
    const double spanPaid = m_problem.spanPaidBy(evaluation);
    return meets(cost, lowerBound(), spanPaid) && isSound(evaluation)
        && magnified(errorOf(evaluation), sizeAt(cost)) <= MostExcusedRounding * sizePaidAt(cost, spanPaid);
}

bool StartCertificate::provesEveryStart(const Evaluation &evaluation) const
{
    // Unless costs of both signs cancel, each start's own cost shows what is paid from there.
    const double spanPaid = std::ranges::min(m_problem.cost()) < 0 ? m_problem.spanPaidBy(evaluation) : 0;
    return std::ranges::equal(evaluation.gain, m_bounds.parts,
                              [&](double cost, double bound) { return meets(cost, bound, spanPaid); });
}

bool StartCertificate::isSound(const Evaluation &evaluation) const
{
    return errorOf(evaluation) <= MostExcusedRounding;
}

double StartCertificate::errorOf(const Evaluation &evaluation) const
{
    return magnified(evaluation.residual, m_magnification);
}

} // namespace lockstep
