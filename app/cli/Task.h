#pragma once

#include "app/cli/Options.h"
#include "core/base/Notice.h"
#include "core/solver/Solver.h"

namespace lockstep::cli {

/// The problem that a command line names, with how to solve it.
struct Task {
    Problem problem;
    Layering layering;
    SolverOptions options;
    Notices notices;
    std::optional<CostPreset> costPreset;
    std::optional<Project> project;     ///< If it came from one.
    std::vector<ChainReading> readings; ///< Otherwise, those of X and Y.
};

void addTaskOptions(Arguments &arguments);
/// `method` stands in for the default, or for that of a project.
Task loadTask(const Arguments &arguments, std::optional<Method> method = {});

/// The project that it came from, or else a new one, with the cost and the options of the command line.
Project projectOf(const Task &task);

/// Solves with a progress bar. The solution's notices, which it prints, begin with those of the task.
Solution solveTask(const Task &task);

} // namespace lockstep::cli
