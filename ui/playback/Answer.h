#pragma once

// The result at the timeline's position as a whole, where Narration.h tells of the last half-step.

#include "core/solver/Baselines.h"

#include <QString>

namespace lockstep {

class Timeline;
struct DuetPair;
struct RivalRun;

/// "Independent, they differ on 67% of steps. Under the best Markovian coupling, on 36%."
/// The proof covers no other kind: a coupling that looks at the past or ahead can cost less.
/// A rival takes the place of the independent coupling.
QString answerSentence(const Timeline &timeline, const std::optional<Baselines> &baselines,
                       const RivalRun *rival = nullptr);

/// For music, which is about the share of dissonance more than the cost.
QString dissonanceSentence(const Timeline &timeline, const DuetPair &duets);

/// The chains, the question and its cost, for a figure that must stand alone.
QString creditsOf(const Timeline &timeline);

} // namespace lockstep
