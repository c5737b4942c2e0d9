#pragma once

#include "ui/playback/Captions.h"
#include "ui/plots/CutPlan.h"
#include "ui/plots/HeatmapData.h"

#include <optional>

namespace lockstep {

class Timeline;

/// One pair's plan at the timeline's position, and what any improvement there does to it. The maps cover the moves that
/// carry its mass.
struct PairStory {
    std::vector<int> xTargets;
    std::vector<int> yTargets;
    std::vector<int> xPlaces; ///< Of those targets among all its moves.
    std::vector<int> yPlaces;
    HeatmapData before;
    std::optional<HeatmapData> after; ///< Absent if the plan did not change.
    /// The bias of each next pair, or from a start its cost ahead. Where that would hide it, only the part that
    /// decides the plan: what is left without the means of the rows and the columns, which no plan can change.
    HeatmapData decider;
    QString deciderCaption;
    QString omission; ///< Says how many moves are left out, if any are.
    QString sentence;
    std::optional<CutPlan> cut; ///< The whole plan, if it suits an interval.
    std::vector<SumLine> sum; ///< What follows from the cut plan's area. Empty if the plan changes, or gains decide it.

    /// The timeline must have a step with a coupling.
    static PairStory of(const Timeline &timeline, int pair);
};

/// Empty if the pair has some.
QString whyNoMass(const Timeline &timeline, int pair);

} // namespace lockstep
