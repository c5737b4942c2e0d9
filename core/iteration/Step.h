// What one half of an iteration reports.
#pragma once

#include "core/coupling/Coupling.h"
#include "core/evaluate/Evaluation.h"

#include <cstdint>
#include <memory>

namespace lockstep {

enum class Phase { Evaluate, Improve };

/// The rows that an improvement replaced.
struct RowChanges {
    std::vector<std::uint8_t> changed; ///< 1 for each pair with a new row.
    int count = 0;
};

/// Half a policy iteration. What it points to is immutable, and may be kept and shared between threads.
struct Step {
    Phase phase = Phase::Evaluate;
    int iteration = 1;
    double gain = 0;       ///< The cost of the coupling last evaluated: that of its best class, or from the start.
    double lowerBound = 0; ///< The best so far: no transition coupling costs less. −∞ for the marginal method.
    double seconds = 0;    ///< Spent in the solver up to the end of this step.

    /// The coupling last evaluated, and its evaluation. The marginal method has only a law and its cost.
    std::shared_ptr<const Coupling> coupling;
    std::shared_ptr<const Evaluation> evaluation;

    /// Of an improvement only. If it changed no row, `improved` is `coupling`.
    std::shared_ptr<const Coupling> improved;
    std::shared_ptr<const RowChanges> changes;
};

} // namespace lockstep
