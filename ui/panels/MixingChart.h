#pragma once

#include "ui/plots/LinePlot.h"
#include "ui/session/MixingFinders.h"

namespace lockstep {

/// d(t), under the bounds of the coupling on show and of path coupling.
LineChart mixingChart(const MixingCurves &curves, const Timeline &timeline, bool isLogarithmic);

} // namespace lockstep
