// The first time τ at which two copies of one chain are in the same state. Nothing here is sampled.
#pragma once

#include <optional>
#include <vector>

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

} // namespace lockstep
