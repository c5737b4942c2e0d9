#pragma once

#include "ui/document/Lesson.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// The scenes that `show: steps` stands for. The timeline must have its solution.
std::vector<Scene> scenesOfSteps(const Scene &written, const Timeline &timeline);

} // namespace lockstep
