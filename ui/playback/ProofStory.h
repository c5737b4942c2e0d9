#pragma once

// The numbers of the proof's two pictures, under every objective.

#include "core/base/Execution.h"
#include "core/iteration/Step.h"
#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

#include <QString>

namespace lockstep {

/// A bar for each pair, from one evaluation. With r for what the pair's best plan would change in its cost ahead V:
///
///     in the long run   c + Th − h
///     discounted        cost + r/(1 − γ)
///     for a total       cost × c/(c − r)
///
/// Invariant: no Markovian coupling costs less than the lowest bar. docs/objectives.md has the last two bounds.
struct ProofBars {
    int iteration = 1;
    std::vector<int> pairs; ///< Without those that play no part: transient, settled or endless ones.
    std::vector<double> heights;
    double cost = 0;
    double bound = 0;    ///< The lowest bar.
    double rounding = 0; ///< Bars this close are level.
    QString obstacle;    ///< Why there are no bars, if there are none.

    bool isLowest(double height) const { return height <= bound + rounding; }
    bool meetsCost() const { return !pairs.empty() && isLowest(cost); }
};

/// Why an evaluation gives no bars; empty if it does.
QString obstacleToBars(const Problem &problem, const ObjectiveOptions &objective, const Step &step,
                       const Execution &execution = {});

/// The step must have a coupling.
ProofBars proofBarsOf(const Problem &problem, const ObjectiveOptions &objective, const Step &step,
                      const Execution &execution = {});

/// A run of the coupled chains. Each vector has an entry for the start, and one after every step.
struct ProofRun {
    std::vector<int> pairs;
    std::vector<double> paid; ///< So far, with any discount.
    /// The changes of bias, added up. From a start it is the discounted cost ahead, which they take down to 0.
    std::vector<double> ahead;
};

/// A few runs under the step's coupling, always the same. The first is the one that pays most nearly what is expected.
std::vector<ProofRun> proofRunsOf(const Problem &problem, const ObjectiveOptions &objective, const Step &step,
                                  const Execution &execution = {});

} // namespace lockstep
