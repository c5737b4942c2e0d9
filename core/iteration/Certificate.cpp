#include "core/iteration/Certificate.h"

#include "core/base/Numeric.h"
#include "core/evaluate/LawMarginals.h"

namespace lockstep {

Certificate::Certificate(const PreparedProblem &problem) : m_problem(problem)
{
    m_bounds.parts = problem.leastInEachClass(problem.cost());
    m_bounds.overall = std::ranges::min(m_bounds.parts);
}

void Certificate::add(std::span<const double> leastChanges, double rounding)
{
    std::vector<double> bounds(m_bounds.parts.size(), Infinity);
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        if (const int productClass = m_problem.productClassOf()[pair]; productClass >= 0)
            bounds[productClass] = std::min(bounds[productClass], m_problem.cost()[pair] + leastChanges[pair]);
    for (std::size_t k = 0; k < bounds.size(); ++k)
        m_bounds.parts[k] = std::max(m_bounds.parts[k], bounds[k]);
    m_bounds.overall = std::ranges::min(m_bounds.parts);
    m_bounds.rounding = rounding;
}

double Certificate::toleranceFor(double span) const
{
    // The rounding is taken off the bound, and as much again can be in the bound, the gain and the rows' last ties.
    return ProvedGap * span + std::min(4 * m_bounds.rounding, MostExcusedRounding * span);
}

bool Certificate::closesGap(const Evaluation &evaluation) const
{
    const double allowed = toleranceFor(m_problem.spanPaidBy(evaluation));
    return std::abs(evaluation.bestGain() - lowerBound()) <= allowed && evaluation.residual <= allowed
        && isSound(evaluation);
}

bool Certificate::proves(const Evaluation &evaluation) const
{
    return closesGap(evaluation) && doubtFromDust(evaluation) == 0;
}

/// With the dust back, a plan differs only in the mass of the dropped moves, so λ·(Rh − h) moves by at most their
/// stationary chance times the span of h. Dust that breaks a period also lets the pair slip into dearer phases.
double Certificate::doubtFromDust(const Evaluation &evaluation) const
{
    const double flow = m_problem.x().droppedFlow + m_problem.y().droppedFlow;
    if (flow == 0 || evaluation.bias.empty())
        return 0;
    const auto [leastBias, greatestBias] = std::ranges::minmax(evaluation.bias);
    double doubt = flow * (greatestBias - leastBias);
    if (m_problem.x().periodChanged || m_problem.y().periodChanged)
        doubt += std::ranges::max(m_problem.leastInEachClass(evaluation.gain)) - evaluation.bestGain();
    return doubt > ProvedGap / 10 * m_problem.spanPaidBy(evaluation) ? std::min(doubt, m_problem.costSpan()) : 0;
}

bool Certificate::provesEveryStart(const Evaluation &evaluation) const
{
    const double paid = m_problem.spanPaidBy(evaluation);
    std::vector<double> highest = m_bounds.parts;
    for (double &gain : highest)
        gain += toleranceFor(std::max(paid, m_problem.spanInPlayAt(gain)));
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        if (const int productClass = m_problem.productClassOf()[pair]; productClass >= 0)
            if (!(evaluation.gain[pair] <= highest[productClass]))
                return false;
    return true;
}

bool Certificate::isSound(const Evaluation &evaluation) const
{
    if (evaluation.isApproximate || !(evaluation.residual <= std::max(toleranceFor(m_problem.costSpan()), Epsilon)))
        return false;
    return evaluation.law.empty() || LawMarginals(m_problem, evaluation.stationary()).areSound();
}

} // namespace lockstep
