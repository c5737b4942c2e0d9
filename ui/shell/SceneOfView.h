#pragma once

#include "ui/document/LessonText.h"
#include "ui/session/Workbench.h"

namespace lockstep {

class Workspace;

/// A scene with no words yet for each picture on show. It has the window's step, pair, method and sliders.
std::vector<WrittenScene> scenesOfView(const Workspace &workspace, const Workbench &bench);

} // namespace lockstep
