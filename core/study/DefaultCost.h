#pragma once

#include "core/study/Collection.h"

// The cost that applies when the user names none.

namespace lockstep {

enum class CostDefault {
    Fixed, ///< Always mismatch, so that what a script computes does not change with its data.
    Suited ///< What fits the chains, for a program that shows the choice.
};

/// Suited is tiered for music: two hidden models of notes, or any two chains that `areOfMidi`. It is mismatch for a
/// copy, and a family's natural cost for two members with the same states. Otherwise it is what suitedCost() gives.
CostSpec defaultCost(CostDefault rule, const Project &project, bool areOfMidi = false);
/// Whether its cost is other than the one that suits it.
bool isCostChosen(const Project &project);

/// Suited is tiered for music, and for graphs their labels. Otherwise it goes by the first two items, or by degrees.
CostSpec defaultCost(CostDefault rule, std::span<const Item> items);

} // namespace lockstep
