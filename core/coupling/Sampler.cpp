// Samples a coupling: as one long run, which Sampler.h declares, or as runs from a start.
#include "core/coupling/Runs.h"

#include "core/base/Execution.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/base/Text.h"
#include "core/chain/GaussianCoupling.h"
#include "core/coupling/Draws.h"
#include "core/problem/EmissionCoupling.h"

#include <unordered_map>

namespace lockstep {
namespace {

/// Of this length, after the checks on the arguments.
PairedSample emptySample(const Coupling &coupling, std::span<const double> start, const Matrix &cost, int length)
{
    if (std::ssize(start) != coupling.pairCount() || start.size() != cost.values().size())
        throw InputError("The coupling, the law that it starts in and the cost differ in size.");
    if (!(sum(start) > 0) || !std::isfinite(largestMagnitude(start)))
        throw InputError("The law that a sample starts in has no mass, or an entry that is not finite.");
    if (length < 0)
        throw InputError("The length of a sample cannot be negative.");
    requireMemory(32.0 * length, concat("A sample of ", length, " steps"));
    return {std::vector<int>(length), std::vector<int>(length), std::vector<double>(length),
            std::vector<double>(length)};
}

void recordPair(PairedSample &sample, int step, int pair, const Matrix &cost)
{
    if (pair < 0 || pair >= std::ssize(cost.values()))
        throw InputError(concat("The coupling moved to pair ", pair, ", which does not exist."));
    sample.x[step] = pair / cost.columns();
    sample.y[step] = pair % cost.columns();
    sample.cost[step] = cost.values()[pair];
}

/// X's signal depends on the seed and on its own states alone, so it is the same under every coupling.
void addSignals(PairedSample &sample, const Problem &problem, std::uint64_t seed, const std::stop_token &stop)
{
    const GaussianCoupling coupling(problem.xGaussians(), problem.yGaussians());
    const bool paysDistance = coupling.costs() == problem.cost();
    const int dimension = problem.xGaussians().front().dimension();
    requireMemory(16.0 * sample.length() * dimension, concat("Two signals of ", sample.length(), " steps"));
    sample.xSignal = sample.ySignal = Matrix(sample.length(), dimension);
    std::unordered_map<int, Matrix> yFactors;
    std::vector<double> noise(dimension);
    Random random(emissionSeedOf(seed));
    for (int step = 0; step < sample.length(); ++step) {
        throwIfStopped(stop);
        const int x = sample.x[step];
        const int y = sample.y[step];
        Matrix &yFactor = yFactors[x * problem.y().size() + y];
        if (yFactor.isEmpty())
            yFactor = coupling.yFactor(x, y);
        std::ranges::generate(noise, [&random] { return random.normal(); });
        double squaredDistance = 0;
        for (int k = 0; k < dimension; ++k) {
            sample.xSignal(step, k) = problem.xGaussians()[x].mean[k] + dot(coupling.xFactor(x).row(k), noise);
            sample.ySignal(step, k) = problem.yGaussians()[y].mean[k] + dot(yFactor.row(k), noise);
            squaredDistance += std::pow(sample.xSignal(step, k) - sample.ySignal(step, k), 2);
        }
        if (paysDistance)
            sample.cost[step] = squaredDistance;
    }
}

/// Draws what each pair of hidden states emits, which replaces the costs. It leaves plain chains alone.
void addEmissions(PairedSample &sample, const Problem &problem, std::uint64_t seed, const std::stop_token &stop)
{
    if (!problem.xGaussians().empty())
        addSignals(sample, problem, seed, stop);
    if (!problem.emissions())
        return;
    const Matrix &cost = problem.symbolCost();
    std::unordered_map<int, std::vector<Transition>> plans;
    Random random(emissionSeedOf(seed));
    for (int step = 0; step < sample.length(); ++step) {
        throwIfStopped(stop);
        std::vector<Transition> &plan = plans[sample.x[step] * problem.y().size() + sample.y[step]];
        if (plan.empty())
            plan = problem.emissions()->plan(sample.x[step], sample.y[step]);
        const int symbols = drawPair(plan, random.uniform());
        random.uniform(); // Y's own number, which only independent voices need
        sample.xSymbols.push_back(symbols / cost.columns());
        sample.ySymbols.push_back(symbols % cost.columns());
        sample.cost[step] = cost.values()[symbols];
    }
}

void setMeanOfSteps(PairedSample &sample)
{
    double total = 0;
    for (int step = 0; step < sample.length(); ++step) {
        total += sample.cost[step];
        sample.runningMean[step] = total / (step + 1);
    }
}

/// A run counts once it has ended, and is infinite if it was cut off.
void setMeanOfRuns(PairedSample &sample, std::span<const double> startCost, int ySize)
{
    double total = 0;
    double mean = NAN;
    std::size_t ended = 0;
    for (int step = 0; step < sample.length(); ++step) {
        total += sample.cost[step];
        if (ended < sample.runEnds.size() && sample.runEnds[ended] == step + 1) {
            total += startCost[sample.x[step] * ySize + sample.y[step]];
            mean = total / static_cast<double>(++ended);
        }
        sample.runningMean[step] = mean;
    }
}

} // namespace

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

PairedSample sampleRuns(const Problem &problem, const Coupling &coupling, std::span<const double> start,
                        const RunEnding &ending, int length, std::uint64_t seed, const std::stop_token &stop)
{
    const std::span<const double> startCost = ending.totals;
    PairedSample sample = emptySample(coupling, start, problem.cost(), length);
    if (!startCost.empty() && startCost.size() != start.size())
        throw InputError("The start and the costs from each start differ in size.");
    std::vector<double> massUpTo(start.size());
    std::partial_sum(start.begin(), start.end(), massUpTo.begin());
    Random random(seed);
    int pair = 0;
    for (int step = 0, age = 0; step < length; ++step, ++age) {
        throwIfStopped(stop);
        // Every step takes three numbers, so that with a discount the runs' lengths do not depend on the coupling.
        const double first = random.uniform();
        const double second = random.uniform();
        pair = age > 0
            ? (ending.draw ? ending.draw(age - 1, pair, first, second) : coupling.draw(pair, first, second))
            : static_cast<int>(std::ranges::upper_bound(massUpTo, first * massUpTo.back()) - massUpTo.begin());
        recordPair(sample, step, pair, problem.cost());
        const bool isOver = !startCost.empty()
            && (startCost[pair] == 0 || (startCost[pair] == Infinity && age + 1 >= LongestEndlessRun));
        if (random.uniform() >= ending.survival || isOver || age + 1 == ending.steps) {
            sample.runEnds.push_back(step + 1);
            age = -1;
        }
    }
    addEmissions(sample, problem, seed, stop);
    if (!startCost.empty())
        setMeanOfRuns(sample, startCost, problem.y().size());
    else
        setMeanOfSteps(sample);
    return sample;
}

} // namespace lockstep
