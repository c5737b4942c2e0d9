#pragma once

#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "core/study/DefaultCost.h"

// How both programs turn two files and a cost into a project.

namespace lockstep {

struct ProblemRequest {
    std::array<ChainSource, 2> chains;
    CostChoice cost = {};
    CostDefault costDefault = CostDefault::Fixed;
    SolverOptions solver = {};
    ChainDraft::Placing placing = ChainDraft::Placing::Tidy;
    /// A program may have its own way to settle a doubt.
    std::function<ChainReading(Side, const ChainSource &)> read = [](Side, const ChainSource &chain) {
        return readChain(chain.source, chain.options);
    };
};

struct ProblemReading {
    Project project;
    Notices notices;
};

/// Throws InputError if a file cannot be read, the cost does not fit, or the problem is too large to solve.
ProblemReading readProblem(ProblemRequest request);

bool isMidiFile(const std::string &path);

} // namespace lockstep
