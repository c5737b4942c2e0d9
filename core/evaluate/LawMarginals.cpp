#include "core/evaluate/LawMarginals.h"

#include "core/base/Numeric.h"

namespace lockstep {

LawMarginals::LawMarginals(const PreparedProblem &problem, std::span<const double> law)
{
    std::array marginals{std::vector<double>(problem.xSize()), std::vector<double>(problem.ySize())};
    for (int x = 0; x < problem.xSize(); ++x) {
        for (int y = 0; y < problem.ySize(); ++y) {
            marginals[0][x] += law[x * problem.ySize() + y];
            marginals[1][y] += law[x * problem.ySize() + y];
        }
    }
    for (const int side : {0, 1}) {
        const SweptChain &chain = side == 0 ? problem.x() : problem.y();
        const std::vector<double> &marginal = marginals[side];
        const std::vector<int> &classOf = chain.structure.closedClassOf;
        const int closedClass = classOf[indexOfLargest(marginal)];
        for (std::size_t state = 0; state < marginal.size(); ++state) {
            const double own = classOf[state] == closedClass ? chain.stationary[state] : 0;
            m_errors[side] += std::abs(marginal[state] - own) / 2;
            m_factors[side].push_back(marginal[state] > 0 ? own / marginal[state] : 1);
        }
    }
}

bool LawMarginals::areSound() const
{
    constexpr double Tolerance = 1e-7; // the seventh digit, as for the rounding that a proof excuses
    return m_errors[0] <= Tolerance && m_errors[1] <= Tolerance;
}

bool LawMarginals::isOneOff() const
{
    constexpr double Rounding = 1e-11; // a residual of 1e-14, on a chain that mixes in a thousand steps
    return std::ranges::min(m_errors) <= Rounding && std::ranges::max(m_errors) > 100 * Rounding;
}

double LawMarginals::factorAt(int pair) const
{
    return m_errors[0] > m_errors[1] ? m_factors[0][pair / m_factors[1].size()]
                                     : m_factors[1][pair % m_factors[1].size()];
}

} // namespace lockstep
