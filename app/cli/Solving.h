#pragma once

#include "app/cli/Inputs.h"
#include "core/coupling/Solution.h"

namespace lockstep::cli {

/// Solves with a progress bar. The solution's notices, which it prints, begin with those of the task.
Solution solveTask(const Task &task);

} // namespace lockstep::cli
