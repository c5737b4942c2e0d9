#include "core/coupling/Sampler.h"

#include "core/base/Execution.h"
#include "core/base/Random.h"
#include "core/coupling/Draws.h"
#include "core/coupling/Runs.h"

namespace lockstep {

PairedSample samplePairs(const Coupling &coupling, std::span<const double> stationary, const Matrix &cost, int length,
                         std::uint64_t seed, const std::stop_token &stop)
{
    PairedSample sample = emptySample(coupling, stationary, cost, length);
    Random random(seed);
    int pair = drawIndex(stationary, random.uniform());
    for (int step = 0; step < length; ++step) {
        throwIfStopped(stop);
        recordPair(sample, step, pair, cost);
        const double first = random.uniform();
        pair = coupling.draw(pair, first, random.uniform());
    }
    setMeanOfSteps(sample);
    return sample;
}

PairedSample samplePairs(const Problem &problem, const Coupling &coupling, std::span<const double> stationary,
                         int length, std::uint64_t seed, const std::stop_token &stop)
{
    PairedSample sample = samplePairs(coupling, stationary, problem.cost(), length, seed, stop);
    addEmissions(sample, problem, seed, stop);
    setMeanOfSteps(sample);
    return sample;
}

} // namespace lockstep
