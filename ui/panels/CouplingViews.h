#pragma once

// What the coupling panel draws, made from the timeline's step. Each needs there to be one.

#include "ui/editor/ChainFacts.h"
#include "ui/editor/DiagramPainter.h"
#include "ui/playback/LawLooks.h"
#include "ui/playback/Walk.h"
#include "ui/plots/HeatmapData.h"

namespace lockstep {

/// "sun,rain".
QString shortPairName(const Problem &problem, int pair);
/// 1 for each pair that no coupling joins to the law on show, or to the start. Empty if there is none.
std::vector<std::uint8_t> absentPairs(const Timeline &timeline);

/// A map over pairs, in the order that the looks have.
HeatmapData inOrder(HeatmapData data, const LawLooks &looks);

/// Between the states, hidden or not.
HeatmapData costMap(const Timeline &timeline);
/// What a pair of hidden states emits together, over the symbols that each is at all likely to.
HeatmapData emissionMap(const Problem &problem, int pair);

/// With its two marginals.
HeatmapData lawMap(const Timeline &timeline);
/// On the scale that the looks have.
HeatmapData lawMap(const Timeline &timeline, const LawLooks &looks);
/// What that map shows.
QString lawCaption(const Timeline &timeline, Scaling scaling);
/// Law times cost, which sums to the cost. The evaluation must have visits.
HeatmapData paidMap(const Timeline &timeline);
QString paidCaption();
HeatmapData biasMap(const Timeline &timeline);
/// The cost from each start.
HeatmapData gainMap(const Timeline &timeline);
/// The least mean cost from the step that backward induction has reached. Empty if no such table can be shown.
HeatmapData sweepMap(const Timeline &timeline);
QString sweepCaption(const Timeline &timeline);
/// On the scale of the law, whose marginals are the bars' targets.
HeatmapData visitsMap(const Timeline &timeline, const LawLooks &looks, const Walk &walk);

/// For one chain's diagram. Nothing unless the walkers are out.
std::optional<Walker> walkerOf(const Walk &walk, Side side);

inline constexpr int MostPairsInMatrix = 400;

/// The newest coupling: after an improvement, the improved one.
SparseMatrix couplingMatrix(const Timeline &timeline);
HeatmapData matrixMap(const Timeline &timeline);

/// Of two laws on the same pairs.
HeatmapData differenceMap(const HeatmapData &before, HeatmapData after);
double movedMass(const HeatmapData &difference);

} // namespace lockstep
