#include "core/transport/Submodular.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

bool isNearlySubmodular(std::span<const double> costs, std::size_t width)
{
    constexpr double MostAgainst = 0.05;
    double against = 0;
    double all = 0;
    for (std::size_t row = width; row < costs.size(); row += width) {
        for (std::size_t at = row + 1; at < row + width; ++at) {
            const double crossDifference = (costs[at] - costs[at - 1]) - (costs[at - width] - costs[at - width - 1]);
            against += std::max(crossDifference, 0.0);
            all += std::abs(crossDifference);
        }
    }
    return against < MostAgainst * all;
}

} // namespace lockstep
