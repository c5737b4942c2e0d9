#pragma once

#include "ui/plots/HeatmapData.h"

#include <optional>

namespace lockstep {

class Timeline;

/// What the last improvement did to one pair's plan. The maps cover the moves that carry its mass.
struct PairStory {
    std::vector<int> xTargets;
    std::vector<int> yTargets;
    HeatmapData before;
    std::optional<HeatmapData> after; ///< Absent if the plan did not change.
    /// The bias, or from a start the cost ahead, less what depends on one chain's move alone. No plan can change that.
    HeatmapData decider;
    QString omission; ///< Says how many moves are left out, if any are.
    QString sentence;

    /// The timeline must have a step with a coupling.
    static PairStory of(const Timeline &timeline, int pair);
};

/// A pair worth looking at before the user picks one: much visited, and with a choice to make.
int instructivePair(const Timeline &timeline);

/// Empty if the pair has some.
QString whyNoMass(const Timeline &timeline, int pair);

} // namespace lockstep
