// The numbers that describe one coupling: its cost from each pair, its bias and its law.
#pragma once

#include "core/base/Api.h"
#include "core/base/SparseMatrix.h"

#include <memory>
#include <vector>

namespace lockstep {

/// What one coupling costs. Vectors are indexed by pair. The fields are described for the long run.
///
/// From a start, `gain` is the cost V from each pair, which may be infinite, and there is no bias. All pairs are in one
/// class, whose gain is the cost from `start`. Its law is the discounted occupancy, or the expected visits before
/// settling; an infinite cost has none.
struct LOCKSTEP_API Evaluation {
    std::vector<double> gain; ///< The long-run average cost from each start.
    /// The total cost above the gain from each start. Once the law is known, law·bias is 0 on each class.
    std::vector<double> bias;
    std::vector<int> classOf; ///< The recurrent class of each pair; −1 for a transient one.
    std::vector<double> classGains;
    /// Each pair's stationary mass within its own class. Empty if it was not asked for.
    std::vector<double> law;
    int bestClass = 0;
    /// The largest equation error that an iterative solve left. It bounds the error of the gains.
    double residual = 0;
    std::vector<double> start = {}; ///< The joint law of the first pair. Empty in the long run.

    /// Only without SolverOptions::exactSteps. The class gains are then upper bounds, and the rest is rough.
    bool isApproximate = false;
    /// Over a fixed horizon: the expected cost of each step, and a row for each with its law on the pairs. `law` is the
    /// mean of those. If a chain changes by step, `gain` is infinite at the pairs that the start does not allow.
    std::vector<double> stepCosts = {};
    std::shared_ptr<const SparseMatrix> stepLaws = {};

    /// These three throw InputError if the fields do not fit together, as in one that is empty.
    double bestGain() const;
    /// The stationary law of the best class; empty if `law` is.
    std::vector<double> stationary() const;
    /// Of classes that tie within rounding, takes the one with the first pair.
    void chooseBestClass();
    std::size_t bytes() const;
};

} // namespace lockstep
