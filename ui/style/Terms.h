#pragma once

#include "core/problem/ObjectiveTable.h"

#include <QString>

namespace lockstep {

/// One of an objective's phrases, translated.
QString wordsFor(Objective objective, Phrase ObjectiveWords::*phrase);

/// "0.25 a step", or "8 in all".
QString amountOf(double cost, Objective objective);

/// "γ = 0.9".
QString describeDiscount(double discount);
/// A state's name, or a few words.
QString describeStart(const StartLaw &start);

} // namespace lockstep
