#pragma once

#include "core/solver/Baselines.h"
#include "ui/playback/History.h"
#include "ui/plots/LinePlot.h"

namespace lockstep {

/// Iteration k evaluates at k and improves at k + ½.
inline double iterationAt(int position)
{
    return 1 + position / 2.0;
}

/// The cost and its lower bound, or else the gap between them. What is infinite is left out.
LineChart gainChart(const History &history, Objective objective, bool showsGap);
std::vector<Level> levelsOf(const Baselines &baselines, bool isHidden);

} // namespace lockstep
