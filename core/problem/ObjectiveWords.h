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

    /// The first step of an iterative method, with %1 for its amount.
    Phrase opening;
    /// A mismatch cost in full, and then in short: "they differ on %1 of steps", and "on %1".
    Phrase mismatch;
    Phrase mismatchAgain;

    Phrase lawTitle; ///< The name of the heatmap's first view.
    Phrase law;      ///< What the heatmap's numbers are.
    Phrase lawCaption;
    Phrase mass; ///< One of those numbers, in a tooltip.
    Phrase costsCaption;

    Phrase sampleLimit; ///< What a sample's running mean tends to, with %1 for the cost.
    Phrase runningMean;
    Phrase visitsCaption; ///< For the heatmap of where the walkers have been.
    Phrase visits;        ///< One of its numbers, which is %1.

    /// What an improvement lowers: "bias".
    Phrase outlook;
    Phrase outlookMeaning;
    /// The outlook of the pair %1. It may hold {cost}, {gain}, {next}, {value}, {discount} and {1 - discount}.
    Phrase equation;
};

} // namespace lockstep
