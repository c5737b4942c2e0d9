#pragma once

#include "app/cli/Options.h"
#include "core/base/Notice.h"
#include "core/io/formulas/Formula.h"
#include "core/solver/Solver.h"

namespace lockstep::cli {

/// The problem that a command line names, with how to solve it.
struct Task {
    Project project; ///< With the cost and the options of the command line.
    Problem problem;
    Notices notices;
    bool hasPositions; ///< Only a saved project has.
};

void addTaskOptions(Arguments &arguments);
/// `method` stands in for the default, or for that of a project.
Task loadTask(const Arguments &arguments, std::optional<Method> method = {});
/// With these parameters in place of those of --set.
Task loadTask(const Arguments &arguments, const Parameters &parameters, std::optional<Method> method = {});

/// Adds the starts that the command line gives. Throws InputError if the problem cannot be solved as asked.
Task taskOf(Project project, Notices notices, const Arguments &arguments, bool hasPositions);

/// The project, laid out if it was not.
Project drawnProject(const Task &task);

/// Solves with a progress bar. The solution's notices, which it prints, begin with those of the task.
Solution solveTask(const Task &task);

} // namespace lockstep::cli
