#pragma once

// Curves over the steps of a fixed horizon. Each needs the timeline to have such a step on show.

#include "ui/playback/Timeline.h"
#include "ui/plots/LinePlot.h"

namespace lockstep {

/// Beside the independent chains', if the method began with those.
LineChart stepCostChart(const Timeline &timeline);
/// Each chain's chance of being in each of the commonest states. X is solid, and Y dashed.
LineChart sharesChart(const Timeline &timeline);

} // namespace lockstep
