#pragma once

// Sentences that do one pair's sums, at the timeline's position. Each needs a step with a coupling.

#include "core/base/Matrix.h"

#include <QString>

namespace lockstep {

class Timeline;

/// "Bias of (a, b) = cost − long-run cost + expected bias next = 1 − 0.5 + (0.5 × 2 + 0.5 × 0) = 1.5."
QString equationCaption(const Timeline &timeline, int pair);
/// "In the plan of (B, c), 0.25 moves from (B, a) and (D, c) to (B, c) and (D, a), which saves 0.8." Of an improvement.
QString changeCaption(const Timeline &timeline, int pair);

/// Whether the problem is small enough for the proof to be worked out at once.
bool canShowProof(const Timeline &timeline);
/// What the numbers of proofOf() show.
QString proofCaption(const Timeline &timeline, const Matrix &proof);

} // namespace lockstep
