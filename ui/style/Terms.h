#pragma once

#include "core/problem/Objective.h"

#include <QString>

namespace lockstep {

/// The words that depend on the objective.
struct Terms {
    QString choice;  ///< "in the long run"
    QString meaning; ///< For the choice's tooltip.
    QString cost;    ///< "Long-run cost"
    QString amount;  ///< "%1 a step"
    QString aim;     ///< What follows "the least".

    QString law; ///< What the heatmap's numbers are.
    QString lawCaption;
    QString mass; ///< One of those numbers, in a tooltip.
    QString costsCaption;

    /// What an improvement lowers: "bias".
    QString outlook;
};

Terms termsOf(Objective objective);

/// "0.25 a step", or "8 in all".
QString amountOf(double cost, Objective objective);

/// "10 steps (γ = 0.9)".
QString describeHorizon(double discount);
/// A state's name, or a few words.
QString describeStart(const StartLaw &start);

} // namespace lockstep
