#pragma once

// Sentences that do one pair's sums, at the timeline's position. Each needs a step with a coupling.

#include "core/base/Matrix.h"

#include <QString>

namespace lockstep {

class Problem;
class Timeline;

/// Whether a pair's plan is drawn as a cut interval: it has few pieces, and none so wide that the others would vanish.
bool suitsAnInterval(const Problem &problem, int pair);

/// Its bias, or from a start its cost ahead, without what rounding leaves where the truth is 0.
double outlookAt(const Timeline &timeline, int pair);
/// Whether a pair's plan is judged by the long-run costs of its next pairs, which come before their bias.
bool gainDecidesAt(const Timeline &timeline, int pair);
/// Whether no other plan has a smaller mean of these values, one for each pair. It is worked out, since a method may
/// stop with plans that it could improve. False for a plan that is too large to check at once.
bool hasLeastMean(const Timeline &timeline, int pair, std::span<const double> values);
/// The same, of the values that it is judged by.
bool hasLeastArea(const Timeline &timeline, int pair);

/// "Bias of (a, b) = its cost − the long-run cost + the expected bias next = 1 − 0.5 + 1 = 1.5."
QString equationCaption(const Timeline &timeline, int pair);

struct SumLine {
    QString label;
    double value;
};

/// The same sum in lines, from the expected bias next to the pair's own.
std::vector<SumLine> sumLinesOf(const Timeline &timeline, int pair);
/// What those lines come to, for a sentence beside them.
QString sumCaption(const Timeline &timeline, int pair);

/// "In the plan of (B, c), 0.25 moves from each of (B, a) and (D, c) to (B, c) and (D, a), which saves 0.8 of bias."
/// Of an improvement.
QString changeCaption(const Timeline &timeline, int pair);
/// "saves 0.8 of bias". Empty unless the step gives the pair a new plan.
QString savingCaption(const Timeline &timeline, int pair);

/// Whether the problem is small enough for the proof to be worked out at once.
bool canShowProof(const Timeline &timeline);
/// What a bar of the proof is. It needs no step.
QString barCaption(const Timeline &timeline);
/// That, what the run shows, and what follows. The problem must pass canShowProof().
QString proofCaption(const Timeline &timeline);

} // namespace lockstep
