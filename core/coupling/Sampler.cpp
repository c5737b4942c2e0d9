#include "core/coupling/Sampler.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/base/Text.h"
#include "core/coupling/Draws.h"
#include "core/problem/EmissionCoupling.h"

#include <unordered_map>

namespace lockstep {

PairedSample samplePairs(const Coupling &coupling, std::span<const double> stationary, const Matrix &cost, int length,
                         std::uint64_t seed, const std::stop_token &stop)
{
    if (std::ssize(stationary) != coupling.pairCount() || stationary.size() != cost.values().size())
        throw InputError("The coupling, its stationary law and the cost differ in size.");
    if (!(sum(stationary) > 0) || !std::isfinite(largestMagnitude(stationary)))
        throw InputError("The law that a sample starts in has no mass, or an entry that is not finite.");
    if (length < 0)
        throw InputError("The length of a sample cannot be negative.");
    requireMemory(32.0 * length, concat("A sample of ", length, " steps"));

    PairedSample sample{std::vector<int>(length), std::vector<int>(length), std::vector<double>(length),
                        std::vector<double>(length)};
    Random random(seed);
    int pair = drawIndex(stationary, random.uniform());
    double total = 0;
    for (int step = 0; step < length; ++step) {
        if (stop.stop_requested())
            throw Cancelled();
        if (pair < 0 || pair >= std::ssize(stationary))
            throw InputError(concat("The coupling moved to pair ", pair, ", which does not exist."));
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

PairedSample samplePairs(const Problem &problem, const Coupling &coupling, std::span<const double> stationary,
                         int length, std::uint64_t seed, const std::stop_token &stop)
{
    PairedSample sample = samplePairs(coupling, stationary, problem.cost(), length, seed, stop);
    if (!problem.emissions())
        return sample;
    const Matrix &cost = problem.symbolCost();
    std::unordered_map<int, std::vector<Transition>> plans;
    Random random(emissionSeedOf(seed));
    double total = 0;
    for (int step = 0; step < length; ++step) {
        if (stop.stop_requested())
            throw Cancelled();
        std::vector<Transition> &plan = plans[sample.x[step] * problem.y().size() + sample.y[step]];
        if (plan.empty())
            plan = problem.emissions()->plan(sample.x[step], sample.y[step]);
        const int symbols = drawPair(plan, random.uniform());
        random.uniform(); // Y's own number, which only independent voices need
        sample.xSymbols.push_back(symbols / cost.columns());
        sample.ySymbols.push_back(symbols % cost.columns());
        total += sample.cost[step] = cost.values()[symbols];
        sample.runningMean[step] = total / (step + 1);
    }
    return sample;
}

} // namespace lockstep
