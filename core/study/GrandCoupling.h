#pragma once

// Runs a chain from every start on the same random numbers, until all the runs are in one state. Forward, that state is
// biased toward where runs tend to merge. From the past (Propp and Wilson), it has exactly the stationary law.

#include "core/base/Execution.h"
#include "core/model/Cuts.h"

#include <cstdint>

namespace lockstep {

/// What comes of running in one direction.
struct Coalescence {
    /// Of one trial: the states of some evenly spread starts, at evenly spread times from the first to the last.
    std::vector<std::vector<int>> paths;
    int steps = 0;           ///< Of that trial.
    std::vector<double> law; ///< Of the common state, over all the trials.
    double distance = 0;     ///< In total variation, from the stationary law.
};

struct GrandCoupling {
    Coalescence forward;
    Coalescence fromThePast;
    std::vector<double> stationary;
    int trials = 0;            ///< Fewer where each takes longer.
    double chanceDistance = 0; ///< That many draws from the stationary law itself are seldom further from it.
};

/// `cuts` make the moves of `moves`. Throws InputError, with the reason, if the starts do not all come together.
GrandCoupling grandCouplingOf(const SparseMatrix &moves, const Cuts &cuts, std::uint64_t seed,
                              const Execution &execution = {});

} // namespace lockstep
