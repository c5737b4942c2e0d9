#include "core/coupling/Problem.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <cmath>

namespace lockstep {

Problem::Problem(Chain x, Chain y, Matrix cost) : m_x(std::move(x)), m_y(std::move(y)), m_cost(std::move(cost))
{
    if (m_cost.rows() != m_x.size() || m_cost.columns() != m_y.size()) {
        throw InputError(concat("The cost is ", m_cost.rows(), "×", m_cost.columns(), ", but the chains need ",
                                m_x.size(), "×", m_y.size(),
                                ": a row for each state of X and a column for each of Y."));
    }
    constexpr double LargestCost = 1e300; // differences of costs must stay finite
    for (int i = 0; i < m_cost.rows(); ++i) {
        for (int j = 0; j < m_cost.columns(); ++j) {
            if (!(std::abs(m_cost(i, j)) <= LargestCost)) {
                throw InputError(concat("The cost of the pair (", inQuotes(m_x.names()[i]), ", ",
                                        inQuotes(m_y.names()[j]), ") is ", m_cost(i, j),
                                        "; costs must lie between −1e300 and 1e300."));
            }
        }
    }
}

} // namespace lockstep
