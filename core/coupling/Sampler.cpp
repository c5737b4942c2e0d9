#include "core/coupling/Sampler.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Random.h"
#include "core/base/Text.h"

namespace lockstep {

PairedSample samplePairs(const Coupling &coupling, std::span<const double> stationary, const Matrix &cost, int length,
                         std::uint64_t seed, const std::stop_token &stop)
{
    if (std::ssize(stationary) != coupling.pairCount() || stationary.size() != cost.values().size())
        throw InputError("The coupling, its stationary law and the cost differ in size.");
    if (length < 0)
        throw InputError("The length of a sample cannot be negative.");
    requireMemory(24.0 * length, concat("A sample of ", length, " steps"));

    PairedSample sample{std::vector<int>(length), std::vector<int>(length), std::vector<double>(length),
                        std::vector<double>(length)};
    Random random(seed);
    int pair = drawIndex(stationary, random.uniform());
    double total = 0;
    for (int step = 0; step < length; ++step) {
        if (stop.stop_requested())
            throw Cancelled();
        sample.x[step] = pair / cost.columns();
        sample.y[step] = pair % cost.columns();
        sample.cost[step] = cost.values()[pair];
        total += sample.cost[step];
        sample.runningMean[step] = total / (step + 1);
        const double first = random.uniform();
        pair = coupling.draw(pair, first, random.uniform());
    }
    return sample;
}

} // namespace lockstep
