#pragma once

#include "core/project/Project.h"

namespace lockstep {

/// Warnings that hold for as long as the chains and the cost do: that the cost may not measure what was meant, or may
/// be mostly noise. There are none while the project has a fault.
Notices doubtsAbout(const Project &project);

} // namespace lockstep
