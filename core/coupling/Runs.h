// Samples a coupling as a series of runs from a start, for a discounted or a total cost.
#pragma once

#include "core/coupling/Sampler.h"
#include "core/problem/Objective.h"

#include <functional>

namespace lockstep {

/// A run that can no longer settle is cut off after this many steps, so that it does not fill the sample.
inline constexpr int LongestEndlessRun = 40;

/// How a run from a start ends.
struct RunEnding {
    double survival = 1; ///< The chance that it goes on after each step.
    /// If it is not empty, the total cost from each pair. A run then ends where that is 0, and the mean is over runs.
    std::span<const double> totals = {};
    int steps = 0; ///< If it is not 0, every run has this many.
    /// If it is set, it draws the moves in place of the coupling. `age` is the step of the run that the move leaves.
    std::function<int(int age, int pair, double first, double second)> draw = {};
};

/// `length` steps in all, in runs that each begin in `start`.
PairedSample sampleRuns(const Problem &problem, const Coupling &coupling, std::span<const double> start,
                        const RunEnding &ending, int length, std::uint64_t seed, const std::stop_token &stop);

} // namespace lockstep
