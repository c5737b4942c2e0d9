#pragma once

// The cost against the active slider, of which there must be one.

#include "ui/plots/LinePlot.h"
#include "ui/session/Workbench.h"

namespace lockstep {

/// Beside the independent cost, with a dot for the answer on show. It has a gap where a cost is infinite.
LineChart costCurveChart(const Workbench &bench);
/// What is plotted, and what the picture cannot show.
QString captionOfCurve(const Workbench &bench);
/// A click or a drag on it then takes the slider to that value.
void letPlotMoveSlider(LinePlot &plot, Sliders &sliders);

} // namespace lockstep
