#pragma once

#include "core/io/read/ChainReader.h"
#include "core/study/DefaultCost.h"

// How both programs turn two files and a cost into a project.

namespace lockstep {

struct ProblemRequest {
    std::array<std::string, 2> paths;
    /// Each program has its own options, and its own way to settle a doubt.
    std::function<ChainReading(Side, const Source &)> read;
    std::optional<std::string> cost = {}; ///< The name of a preset, or a path.
    CostDefault costDefault = CostDefault::Fixed;
    SolverOptions solver = {};
    ChainDraft::Placing placing = ChainDraft::Placing::Tidy;
};

struct ProblemReading {
    Project project;
    Notices notices;
};

/// Throws InputError if a file cannot be read, the cost does not fit, or the problem is too large to solve.
ProblemReading readProblem(const ProblemRequest &request);

bool isMidiFile(const std::string &path);

} // namespace lockstep
