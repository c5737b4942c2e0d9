// Finds the law of the meeting time of two copies of a chain, and their total variation, by pushing laws forward step
// by step.
#pragma once

#include "core/base/Execution.h"
#include "core/coupling/Coupling.h"
#include "core/problem/Problem.h"
#include "core/start/MeetingTimes.h"

namespace lockstep {

/// Whether X and Y are the same plain chain.
bool areCopies(const Problem &problem);

/// `start` is a law on pairs. With no `steps`, the curves go as far as shows them well, whatever the coupling.
Meeting meetingOf(const Chain &chain, const Coupling &coupling, std::span<const double> start, std::optional<int> steps,
                  const Execution &execution);

} // namespace lockstep
