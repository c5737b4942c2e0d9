#include "core/problem/Problem.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/problem/EmissionCoupling.h"

#include <cmath>
#include <limits>

namespace lockstep {

Problem::Problem(Chain x, Chain y, Matrix cost) : m_x(std::move(x)), m_y(std::move(y)), m_cost(std::move(cost))
{
    requireCostBetween(m_cost, m_x.names(), m_y.names());
}

const std::vector<std::string> &Problem::xSymbols() const
{
    return m_emissions ? m_emissions->x().symbols : m_x.names();
}

const std::vector<std::string> &Problem::ySymbols() const
{
    return m_emissions ? m_emissions->y().symbols : m_y.names();
}

const Matrix &Problem::symbolCost() const
{
    return m_emissions ? m_emissions->symbolCost() : m_cost;
}

void requireCostBetween(const Matrix &cost, std::span<const std::string> xNames, std::span<const std::string> yNames)
{
    if (cost.rows() != std::ssize(xNames) || cost.columns() != std::ssize(yNames)) {
        throw InputError(concat("The cost is ", cost.rows(), "×", cost.columns(), ", but the chains need ",
                                std::ssize(xNames), "×", std::ssize(yNames),
                                ": a row for each state of X and a column for each of Y."));
    }
    if (std::ssize(cost.values()) > std::numeric_limits<int>::max()) // a pair of symbols is numbered by an int
        throw InputError(concat("The cost has ", cost.values().size(), " entries; the limit is ",
                                std::numeric_limits<int>::max(), "."));
    constexpr double LargestCost = 1e300; // differences of costs must stay finite
    for (int i = 0; i < cost.rows(); ++i) {
        for (int j = 0; j < cost.columns(); ++j) {
            if (!(std::abs(cost(i, j)) <= LargestCost)) {
                throw InputError(concat("The cost of the pair (", inQuotes(xNames[i]), ", ", inQuotes(yNames[j]),
                                        ") is ", cost(i, j), "; costs must lie between −1e300 and 1e300."));
            }
        }
    }
}

} // namespace lockstep
