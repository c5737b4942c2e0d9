#pragma once

#include "ui/editor/DiagramScene.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

inline constexpr int MostPairsInGraph = 64;

/// The chain on pairs, with a state for every pair. Its places do not depend on the coupling, so they hold still while
/// stepping.
struct PairGraph {
    ChainDraft chain;
    /// A pair is faint if this coupling never leads there from the mass, and hidden if no coupling could.
    std::vector<Presence> presence;

    /// There must be a step.
    static PairGraph of(const Timeline &timeline, const SparseMatrix &coupling);
};

} // namespace lockstep
