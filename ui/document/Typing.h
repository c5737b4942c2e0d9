#pragma once

// What a user types where a number belongs.

#include <QString>

#include <optional>
#include <string>

class QEvent;
class QKeyEvent;

namespace lockstep {

/// Blank is 0. Throws InputError if the text is not a number, or for a probability, not from 0 to 1.
double typedNumber(const QString &text);
double typedProbability(const QString &text);
/// Absent if it is a number, or has neither a letter nor an operator to make it a formula.
std::optional<std::string> typedFormula(const QString &text);

/// Whether it is the first character of a number or a formula.
bool beginsValue(const QKeyEvent &key);
/// Keeps such a key from being taken for a shortcut, as P and W otherwise are. Returns whether it did.
bool claimForTyping(QEvent &event);

} // namespace lockstep
