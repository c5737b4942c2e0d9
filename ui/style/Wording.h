#pragma once

// Numbers and users' text, made ready for the screen.

#include "core/base/Notice.h"
#include "core/base/Phrase.h"

#include <QString>

#include <string>
#include <vector>

namespace lockstep {

class ChainDraft;
enum class Side;
class Problem;

inline QString toQt(std::string_view text)
{
    return QString::fromUtf8(text.begin(), std::ssize(text));
}

QString translated(const Phrase &phrase);

/// Rounded, without trailing zeros, and with a true minus sign.
QString shownNumber(double value, int significantDigits = 4);

/// For a cell or a label: at most five characters if the size of the number allows.
QString briefNumber(double value);

/// What an editor starts with. Reading it back gives the same number.
QString editableNumber(double value);

/// The arrow's formula, or nothing.
QString formulaOfArrow(const ChainDraft &chain, int from, int to);
/// "X", or for one that was read from a file, "X: seattle". Chosen rows have their column: "X: arm=drug".
QString chainTitle(const ChainDraft &chain, Side side);

/// "(sun, rain)".
QString pairName(const Problem &problem, int pair);

/// "sun → rain: 0.25", with the counts behind it if there are any.
QString describeMove(const ChainDraft &chain, int from, int to);

/// Qt reads a tooltip as HTML if it looks like it. This makes one that shows `text` as it is.
QString plainToolTip(const QString &text);

/// A file is named without its folder, and only once for a run of notices about it.
QString joinedSentences(const Notices &notices);

/// Takes the doubts about a reading out of the notices, and returns them as sentences that stand out.
QString takeDoubts(Notices &notices);

} // namespace lockstep
