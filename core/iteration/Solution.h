// What a solve returns: the coupling, its cost, the lower bound and the record of the iterations.
#pragma once

#include "core/base/Api.h"
#include "core/base/Matrix.h"
#include "core/base/Notice.h"
#include "core/coupling/Coupling.h"

#include "core/coupling/Sampler.h"
#include "core/evaluate/Evaluation.h"
#include "core/problem/Objective.h"
#include <limits>
#include <memory>
#include <optional>
#include <string>

namespace lockstep {

enum class Status {
    Optimal,        ///< The lower bound meets the cost.
    Converged,      ///< A method that does not seek the optimum has finished.
    Stalled,        ///< Rounding stopped progress. The optimum lies between the bound and the cost.
    IterationLimit, ///< Likewise, after the allowed number of iterations.
    Cancelled       ///< Likewise, after a stop.
};

/// As the command line spells it.
LOCKSTEP_API std::string_view nameOf(Status status);

struct IterationRecord {
    double gain = 0;
    double lowerBound = 0;
    double seconds = 0; ///< Of this iteration alone.
    int changedRows = 0;
    bool isApproximate = false; ///< The gain is only an upper bound.
};

struct Solution {
    Status status = Status::Cancelled;
    /// The cost of `coupling`: in the long run from `stationary`, or else from `start`. A total may be infinite.
    /// Absent only after a stop that came before the first evaluation, and then the matrices are empty too.
    std::optional<double> cost;
    /// The marginal method has no bound, coupling, start gain or bias.
    std::optional<double> lowerBound;
    std::shared_ptr<const Coupling> coupling;
    /// Each m×n, and only in the long run. After a stop, `stationary` is empty unless SolverOptions::lawAtEveryStep was
    /// set.
    Matrix stationary;
    Matrix startGain;
    Matrix bias;
    std::vector<IterationRecord> iterations;
    double seconds = 0;
    std::vector<std::string> notices; ///< The lines of `noticeValues`.
    Notices noticeValues = {};

    ObjectiveOptions objective = {};
    /// Each m×n, and only under an objective with a start: the joint law of the first pair, and V.
    Matrix start = {};
    Matrix startCost = {};
    /// Discounted, it sums to 1. For a total, the expected visits before settling. Empty if the cost is infinite, or as
    /// `stationary` is after a stop.
    Matrix occupancy = {};
    /// Over a fixed horizon: the expected cost of each step, whose mean is the cost, and a row for each step with its
    /// law on the pairs. `occupancy` is the mean of those. If a chain changes by step, there is a
    /// `startCost` only when the starts allow every pair.
    std::vector<double> stepCosts = {};
    std::shared_ptr<const SparseMatrix> stepLaws = {};

    bool isInfinite() const { return cost == std::numeric_limits<double>::infinity(); }
    /// Whichever of the two the objective has.
    const Matrix &law() const { return objective.isFromStart() ? occupancy : stationary; }
    /// That law as shares that sum to 1, by pair. Where there is none, or no step is taken, the start.
    LOCKSTEP_API std::vector<double> sharesOfTime() const;
    /// Fills in the cost and the matrices that the objective has.
    LOCKSTEP_API void take(Evaluation evaluation, int xSize, int ySize);
};

/// Draws `length` pairs as the solution's objective has them. In the long run that is one run from the stationary law.
/// Otherwise runs follow each other, each from the start: until it settles, or going on with chance γ at each step.
/// Throws InputError if the solution has no coupling.
LOCKSTEP_API PairedSample samplePairs(const Problem &problem, const Solution &solution, int length, std::uint64_t seed,
                                      const std::stop_token &stop = {});

} // namespace lockstep
