// Samples one long run of a coupling, from its stationary law.
#pragma once

#include "core/base/Api.h"
#include "core/coupling/Coupling.h"
#include "core/problem/Problem.h"

#include <algorithm>
#include <cstdint>
#include <stop_token>

namespace lockstep {

/// A run of two coupled chains. Every vector has one entry for each step.
struct PairedSample {
    std::vector<int> x;
    std::vector<int> y;
    std::vector<double> cost;
    /// It tends to the objective's cost. For a total it is the mean over the runs that have ended, and so is not a
    /// number before the first does, and infinite once one is cut off.
    std::vector<double> runningMean;
    /// What hidden Markov models emitted, which is then what `cost` is of. Empty if both chains are plain.
    std::vector<int> xSymbols = {};
    std::vector<int> ySymbols = {};
    /// From a start there are several runs. This has the step after the last of each that ended.
    std::vector<int> runEnds = {};
    /// What Gaussian models emitted, with a row for each step. Under the preset Squared, `cost` is their squared
    /// distance.
    Matrix xSignal = {};
    Matrix ySignal = {};

    int length() const { return static_cast<int>(x.size()); }
    /// From 0.
    int runOf(int step) const
    {
        return static_cast<int>(std::upper_bound(runEnds.begin(), runEnds.end(), step) - runEnds.begin());
    }
    bool beginsRun(int step) const { return std::binary_search(runEnds.begin(), runEnds.end(), step); }
    bool operator==(const PairedSample &) const = default;
};

/// Draws `length` pairs from a coupling, starting in its stationary law, which is indexed by pair.
/// A seed gives the same sample everywhere, and a longer sample extends a shorter. Throws Cancelled on a stop.
LOCKSTEP_API PairedSample samplePairs(const Coupling &coupling, std::span<const double> stationary, const Matrix &cost,
                                      int length, std::uint64_t seed, const std::stop_token &stop = {});

/// The same, with what each pair emits if the problem is between hidden Markov models.
LOCKSTEP_API PairedSample samplePairs(const Problem &problem, const Coupling &coupling,
                                      std::span<const double> stationary, int length, std::uint64_t seed,
                                      const std::stop_token &stop = {});

} // namespace lockstep
