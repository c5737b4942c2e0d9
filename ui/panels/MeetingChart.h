#pragma once

#include "core/start/Meeting.h"
#include "ui/plots/LinePlot.h"

namespace lockstep {

/// Of values from step 0, thinned out if they are many.
Curve curveOverSteps(const QString &name, const QColor &colour, std::span<const double> values, Qt::PenStyle style);

/// The probability of not yet having met, for each coupling, over the total variation. The legend has the mean times.
LineChart meetingChart(const Meeting &meeting);

} // namespace lockstep
