#include "core/iteration/Certificate.h"

#include "core/base/Numeric.h"

namespace lockstep {

namespace {

/// How far a law's marginals may be from the chains' own, in total variation: the seventh digit again.
constexpr double MarginalTolerance = 1e-7;

/// The total variation between a marginal and the chain's stationary law on the class that it sits on.
double marginalError(const std::vector<double> &marginal, const SweptChain &chain)
{
    const std::vector<int> &classOf = chain.structure.closedClassOf;
    const int closedClass = classOf[indexOfLargest(marginal)];
    double error = 0;
    for (std::size_t state = 0; state < marginal.size(); ++state)
        error += std::abs(marginal[state] - (classOf[state] == closedClass ? chain.stationary[state] : 0));
    return error / 2;
}

} // namespace

Certificate::Certificate(const PreparedProblem &problem)
    : m_problem(problem), m_bounds(problem.leastInEachClass(problem.cost()))
{
}

void Certificate::add(std::span<const double> leastChanges, double rounding)
{
    std::vector<double> bounds(m_bounds.size(), Infinity);
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        if (const int productClass = m_problem.productClassOf()[pair]; productClass >= 0)
            bounds[productClass] = std::min(bounds[productClass], m_problem.cost()[pair] + leastChanges[pair]);
    for (std::size_t k = 0; k < m_bounds.size(); ++k)
        m_bounds[k] = std::max(m_bounds[k], bounds[k]);
    m_rounding = rounding;
}

double Certificate::lowerBound() const
{
    return std::ranges::min(m_bounds);
}

double Certificate::tolerance() const
{
    // The rounding is taken off the bound, and as much again can be in the bound, the gain and the rows' last ties.
    return ProvedGap * m_problem.costSpan() + std::min(4 * m_rounding, MostExcusedRounding * m_problem.costSpan());
}

bool Certificate::proves(const Evaluation &evaluation) const
{
    return std::abs(evaluation.bestGain() - lowerBound()) <= tolerance() && isSound(evaluation);
}

bool Certificate::provesEveryStart(const Evaluation &evaluation) const
{
    const double allowed = tolerance();
    for (int pair = 0; pair < m_problem.pairCount(); ++pair)
        if (const int productClass = m_problem.productClassOf()[pair]; productClass >= 0)
            if (!(evaluation.gain[pair] - m_bounds[productClass] <= allowed))
                return false;
    return true;
}

bool Certificate::isSound(const Evaluation &evaluation) const
{
    if (!(evaluation.residual <= std::max(tolerance(), Epsilon)))
        return false;
    const std::vector<double> law = evaluation.stationary();
    if (law.empty())
        return true;
    std::vector<double> xMarginal(m_problem.xSize());
    std::vector<double> yMarginal(m_problem.ySize());
    for (int x = 0; x < m_problem.xSize(); ++x) {
        for (int y = 0; y < m_problem.ySize(); ++y) {
            xMarginal[x] += law[x * m_problem.ySize() + y];
            yMarginal[y] += law[x * m_problem.ySize() + y];
        }
    }

    return marginalError(xMarginal, m_problem.x()) <= MarginalTolerance
        && marginalError(yMarginal, m_problem.y()) <= MarginalTolerance;
}

} // namespace lockstep
