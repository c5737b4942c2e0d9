#pragma once

#include "core/base/Phrase.h"

namespace lockstep {

/// What the window says differently under each objective. No field has a default, so the compiler names one that an
/// objective leaves out.
struct ObjectiveWords {
    Phrase choice;  ///< "in the long run"
    Phrase meaning; ///< For the choice's tooltip.
    Phrase cost;    ///< "Long-run cost"
    Phrase amount;  ///< "%1 a step"
    Phrase aim;     ///< What follows "the least".

    Phrase law; ///< What the heatmap's numbers are.
    Phrase lawCaption;
    Phrase mass; ///< One of those numbers, in a tooltip.
    Phrase costsCaption;

    /// What an improvement lowers: "bias".
    Phrase outlook;
};

extern const ObjectiveWords LongRunWords;
extern const ObjectiveWords DiscountedWords;
extern const ObjectiveWords TotalWords;

} // namespace lockstep
