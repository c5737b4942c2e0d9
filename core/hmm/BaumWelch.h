#pragma once

#include "core/base/Execution.h"
#include "core/base/Matrix.h"

namespace lockstep {

using SymbolSequences = std::vector<std::vector<int>>;

/// The numbers of a model with one layer.
struct HmmParameters {
    std::vector<double> initial;
    Matrix transition;
    Matrix emission;
};

/// How often each start, move and emission is expected to have happened, given the observations.
struct ExpectedCounts {
    HmmParameters counts;
    Matrix restarts;          ///< Moves from the last state of each sequence to its first.
    double logLikelihood = 0; ///< −∞ if the model cannot emit the sequences, and the counts then mean nothing.
};

/// The expectation step: the forward and backward passes, scaled at each step so that nothing underflows.
ExpectedCounts expectCounts(const HmmParameters &model, const SymbolSequences &sequences, const Execution &execution);
/// The maximisation step. A state that was never visited keeps its rows.
HmmParameters reestimated(const HmmParameters &model, const HmmParameters &counts);
/// The likeliest hidden path behind each sequence.
SymbolSequences viterbiPaths(const HmmParameters &model, const SymbolSequences &sequences, const Execution &execution);

} // namespace lockstep
