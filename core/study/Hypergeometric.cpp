#include "core/study/Hypergeometric.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace lockstep {

double drawHypergeometric(double total, double marked, double drawn, Random &random)
{
    const double unmarked = total - marked;
    const double least = std::max(0.0, drawn - unmarked);
    const double most = std::min(marked, drawn);
    const auto riseAfter = [&](double k) {
        return (marked - k) * (drawn - k) / ((k + 1) * (unmarked - drawn + k + 1));
    };

    // Weights are relative to the mode's. They fall ever faster, so those left out are below what a uniform resolves.
    constexpr double Negligible = 1e-18;
    double first = std::clamp(std::floor((drawn + 1) * (marked + 1) / (total + 2)), least, most);
    std::vector<double> weights{1};
    double last = first;
    while (first > least && weights.back() > Negligible)
        weights.push_back(weights.back() / riseAfter(--first));
    std::ranges::reverse(weights);
    while (last < most && weights.back() > Negligible)
        weights.push_back(weights.back() * riseAfter(last++));

    std::partial_sum(weights.begin(), weights.end(), weights.begin());
    const auto found = std::ranges::lower_bound(weights, random.uniform() * weights.back());
    return first + static_cast<double>(found - weights.begin());
}

} // namespace lockstep
