#pragma once

// The result at the timeline's position as a whole, where Narration.h tells of the last half-step.

#include "core/solver/Baselines.h"

#include <QString>

namespace lockstep {

class Timeline;

/// "Left alone they differ on 67% of steps. Coupled, on 36%, and no coupling does better."
QString answerSentence(const Timeline &timeline, const std::optional<Baselines> &baselines);

/// The chains, the question and its cost, for a figure that must stand alone.
QString creditsOf(const Timeline &timeline);

} // namespace lockstep
