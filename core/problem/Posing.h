#pragma once

// Turns a problem in continuous time, or one that pays only once, into the ordinary one that answers it.

#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

#include <optional>

namespace lockstep {

/// Throws InputError unless the objective can count the chains' time: by step, continuous, or as long as their data.
void requireTimingSuits(const Chain &x, const Chain &y, const ObjectiveOptions &objective);
/// Throws InputError if the chain changes by step, or is in continuous time.
void requireOneMatrix(const Timing &timing);
/// The steps of a fixed horizon: as many as were asked for, or as the data cover, or else the usual.
int horizonFor(const Timing &x, const Timing &y, const ObjectiveOptions &objective);
inline int horizonFor(const Chain &x, const Chain &y, const ObjectiveOptions &objective)
{
    return horizonFor(x.timing(), y.timing(), objective);
}
/// As many steps as the data of both chains cover; 0 if they say nothing of that.
int spanOf(const Timing &x, const Timing &y);

/// The problem whose steps and costs the solver's numbers are of. It is empty if that is the problem itself, as it is
/// for one that has been posed already. Throws InputError if the objective does not suit the chains or the cost.
std::optional<Problem> posedFor(const Problem &problem, const ObjectiveOptions &objective);
Problem posed(Problem problem, const ObjectiveOptions &objective);

} // namespace lockstep
