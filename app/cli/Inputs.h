#pragma once

#include "app/cli/Arguments.h"
#include "core/coupling/Problem.h"
#include "core/coupling/SolverOptions.h"
#include "core/io/ChainReader.h"
#include "core/project/Project.h"

// The options that several commands share, and what they load.
namespace lockstep::cli {

void addReadOptions(Arguments &arguments);
ChainReading readChainArgument(const std::string &path, const Arguments &arguments);

struct Task {
    Problem problem;
    SolverOptions options;
    std::vector<std::string> notices;
    std::optional<CostPreset> costPreset;
    std::optional<Project> project;     ///< If it came from one.
    std::vector<ChainReading> readings; ///< Otherwise, those of X and Y.
};

void addTaskOptions(Arguments &arguments);
Task loadTask(const Arguments &arguments);

/// The project that it came from, or else a new one, with the cost and the options of the command line.
Project projectOf(const Task &task);

} // namespace lockstep::cli
