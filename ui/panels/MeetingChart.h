#pragma once

#include "core/start/Meeting.h"
#include "ui/plots/LinePlot.h"

namespace lockstep {

/// The probability of not yet having met, for each coupling, over the total variation. The legend has the mean times.
LineChart meetingChart(const Meeting &meeting);

} // namespace lockstep
