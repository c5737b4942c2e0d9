#include "core/coupling/Draws.h"

#include "core/base/Errors.h"

namespace lockstep {

int drawIndex(std::span<const double> probabilities, double uniform)
{
    int drawn = 0;
    for (int i = 0; i < std::ssize(probabilities) && uniform >= 0; ++i) {
        if (probabilities[i] > 0)
            drawn = i;
        uniform -= probabilities[i];
    }
    return drawn;
}

int drawPair(std::span<const Transition> entries, double uniform)
{
    if (entries.empty())
        throw InputError("A row of the coupling is empty.");
    for (const Transition &entry : entries) {
        uniform -= entry.probability;
        if (uniform < 0)
            return entry.pair;
    }
    return entries.back().pair;
}

} // namespace lockstep
