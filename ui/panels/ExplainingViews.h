#pragma once

// What the window and the stage draw to explain a cost.

#include "ui/editor/ArrowTints.h"
#include "ui/plots/Histogram.h"
#include "ui/session/Workbench.h"

namespace lockstep {

/// Empty before the first shuffle.
Histogram::Data histogramOf(const Workbench &bench);
/// Null unless the effects of the arrows are known. Both chains have one scale.
std::shared_ptr<const ArrowTints> tintsOf(const Workbench &bench, Side side);
ColourScale scaleOf(const ArrowEffects &effects);

} // namespace lockstep
