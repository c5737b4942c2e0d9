#include "core/coupling/Evaluation.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

std::vector<double> Evaluation::stationary() const
{
    std::vector<double> best = law;
    for (std::size_t pair = 0; pair < best.size(); ++pair)
        if (classOf[pair] != bestClass)
            best[pair] = 0;
    return best;
}

void Evaluation::chooseBestClass()
{
    const double least = std::ranges::min(classGains);
    const auto first = std::ranges::find_if(classOf, [&](int recurrentClass) {
        return recurrentClass >= 0 && classGains[recurrentClass] <= least + 1e-13 * std::abs(least);
    });
    bestClass = first == classOf.end() ? 0 : *first;
}

std::size_t Evaluation::bytes() const
{
    return (gain.size() + bias.size() + law.size() + classGains.size()) * sizeof(double) + classOf.size() * sizeof(int);
}

} // namespace lockstep
