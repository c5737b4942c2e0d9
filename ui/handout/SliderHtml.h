#pragma once

// A slider over values that are solved beforehand. Each is a solve, so only a small problem gets one.

#include "ui/handout/SceneTour.h"

namespace lockstep {

/// The exercise at each value of its first slider, with whether the goal is reached. Empty if it has none.
QString exerciseWithSliderHtml(const Project &project, const WrittenScene &exercise, const TourProgress &progress);

/// The answer at each value of the project's first slider that need not be whole. Empty if it has none.
QString answerWithSliderHtml(const Project &project, const TourProgress &progress);

} // namespace lockstep
