#pragma once

#include "core/problem/Problem.h"
#include "core/project/Project.h"

#include <array>

namespace lockstep {

/// How the states of two chains correspond, when one picture can hold both walkers.
struct SharedStates {
    /// For each state of X and of Y, the state of that name in the other chain, or −1.
    std::array<std::vector<int>, 2> counterparts;

    /// Absent unless one chain has all the other's names, and a name is always the cheapest partner for itself. So two
    /// graphs that are merely numbered alike share nothing.
    static std::optional<SharedStates> of(const Problem &problem);

    /// Whether this chain has all the other's states.
    bool canHost(Side host) const;
    /// The host's index for a state of either chain.
    int placeOf(Side side, int state, Side host) const
    {
        return side == host ? state : counterparts[static_cast<int>(side)][state];
    }
};

} // namespace lockstep
