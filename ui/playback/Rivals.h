#pragma once

// The textbook's couplings, which can be run beside the best one where Y is a copy of X.

#include "core/project/Project.h"

#include <QString>

namespace lockstep {

using Rival = OwnCoupling::Basis;

/// Whether Y is a copy of X, which emits nothing.
bool isOneChain(const Project &project);
/// Whether it is one chain, and its cost is the time until the two copies meet.
bool countsStepsToMeet(const Project &project);
/// Those that apply, from the independent one. Each of the others is held in full, so a large problem has none of them.
std::vector<Rival> rivalsFor(const Project &project);
/// The one that was chosen, or the independent one if that does not apply.
Rival rivalOf(const Project &project);

QString titleOf(Rival rival, const Project &project);
QString explanationOf(Rival rival);

} // namespace lockstep
