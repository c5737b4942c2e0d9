#pragma once

#include "core/base/Api.h"
#include "core/base/Matrix.h"
#include "core/base/Notice.h"
#include "core/coupling/Coupling.h"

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
};

struct Solution {
    Status status = Status::Cancelled;
    /// The long-run average cost of `coupling`, started in `stationary`. Absent only after a stop
    /// that came before the first evaluation, and then the matrices are empty too.
    std::optional<double> cost;
    /// The marginal method has no bound, coupling, start gain or bias.
    std::optional<double> lowerBound;
    std::shared_ptr<const Coupling> coupling;
    /// Each m×n. After a stop, `stationary` is empty unless SolverOptions::lawAtEveryStep was set.
    Matrix stationary;
    Matrix startGain;
    Matrix bias;
    std::vector<IterationRecord> iterations;
    double seconds = 0;
    std::vector<std::string> notices; ///< The lines of `noticeValues`.
    Notices noticeValues = {};
};

} // namespace lockstep
