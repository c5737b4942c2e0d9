// Finds the law of the meeting time of two copies of a chain, and their total variation, by pushing laws forward step
// by step.
#pragma once

#include "core/base/Execution.h"
#include "core/coupling/Coupling.h"
#include "core/problem/Problem.h"

#include <optional>

// Two copies of one chain, and the first time τ at which they are in the same state. Nothing here is sampled.
namespace lockstep {

struct MeetingTime {
    std::vector<double> survival; ///< P(τ > t), from t = 0.
    double expected = 0;          ///< It may be infinite.
};

struct Meeting {
    MeetingTime coupled;
    MeetingTime independent;
    /// The textbook's coupling, in which only one of the two moves at each step. It needs a lazy chain.
    std::optional<MeetingTime> oneAtATime;
    /// Between the two copies' laws at each t. No survival is under it: that is the coupling inequality.
    std::vector<double> totalVariation;
};

/// Whether X and Y are the same plain chain.
bool areCopies(const Problem &problem);

/// `start` is a law on pairs. With no `steps`, the curves go as far as shows them well, whatever the coupling.
Meeting meetingOf(const Chain &chain, const Coupling &coupling, std::span<const double> start, std::optional<int> steps,
                  const Execution &execution);

} // namespace lockstep
