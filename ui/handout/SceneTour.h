#pragma once

#include "ui/session/Director.h"

namespace lockstep {

class SceneView;

/// Hears often how many of the scenes are done, and returns false to cancel.
using TourProgress = std::function<bool(int done, int count)>;

/// Solves a copy of the project, and calls `visit` with each scene drawn out of sight in the paper's colours. Events
/// are handled meanwhile, so the window stays alive. Throws InputError if a scene cannot be shown, or Cancelled.
void tourScenes(const Project &project, const std::function<void(Director &, SceneView &)> &visit,
                const TourProgress &progress);

} // namespace lockstep
