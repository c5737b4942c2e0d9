#pragma once

namespace lockstep {

/// One entry of a row of probabilities over pairs.
struct Transition {
    int pair;
    double probability;

    bool operator==(const Transition &) const = default;
};

} // namespace lockstep
