#pragma once

// The states of one chain that behave alike: those from which two copies need never pay.

#include "core/base/Api.h"
#include "core/iteration/Solution.h"
#include "core/problem/Problem.h"

namespace lockstep {

struct Bisimulation {
    std::vector<int> classOf; ///< For each state. Classes are numbered as their first states come.
    Chain quotient;           ///< The chain on the classes, each of which is named by its states.
};

/// The solution must be the proved chance of ever paying, between two copies of a chain. Throws InputError if it is
/// not, or if the pairs that cost 0 do not divide the states into labels.
LOCKSTEP_API Bisimulation bisimulationOf(const Problem &problem, const Solution &solution);

/// The same, but empty where that would throw, or where no two states are alike.
LOCKSTEP_API std::optional<Bisimulation> statesAlikeIn(const Problem &problem, const Solution &solution);

} // namespace lockstep
