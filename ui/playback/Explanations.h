#pragma once

// Where a cost comes from, and whether it is only chance, in words.

#include "core/study/ArrowEffects.h"
#include "core/study/PermutationTest.h"

#include <QString>

namespace lockstep {

/// "Chance alone gives about 0.10, and this much or more in 130 of 999 shuffles."
QString shufflesSentence(const Chance &chance);
/// What follows from a complete test.
QString verdictOf(const Chance &chance);

/// "Raising Sun → Rain in X by 0.01 lowers the cost by 0.004."
QString effectSentence(const Problem &problem, const ArrowEffects::Ranked &arrow, double step);
/// "lowers the cost by 0.004".
QString describeChange(double change);

} // namespace lockstep
