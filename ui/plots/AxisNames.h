#pragma once

#include "ui/plots/HeatmapData.h"

class QCPAxis;

namespace lockstep {

/// Names every cell that has room. Where they thin out, a tick shows which cell is meant; numbers in order then go by
/// twos, fives or tens, and other names by their mass.
void nameTicks(QCPAxis *axis, const HeatmapAxis &content, double pixels, double longestLabel);

} // namespace lockstep
