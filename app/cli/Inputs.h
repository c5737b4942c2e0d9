#pragma once

#include "app/cli/Arguments.h"
#include "core/coupling/Problem.h"
#include "core/coupling/SolverOptions.h"
#include "core/io/ChainReader.h"

// The options that several commands share, and what they load.
namespace lockstep::cli {

void addReadOptions(Arguments &arguments);
ReadOptions readOptionsFrom(const Arguments &arguments);

struct Task {
    Problem problem;
    SolverOptions options;
    std::vector<std::string> notices;
};

void addTaskOptions(Arguments &arguments);
Task loadTask(const Arguments &arguments);

} // namespace lockstep::cli
