// Finds the pairs from which a total cost is 0, finite or infinite, by searching backwards through the plans that
// exist.
#pragma once

#include "core/evaluate/PreparedProblem.h"

#include <cstdint>

namespace lockstep {

/// For a transport problem whose costs are whole numbers. So are its potentials, and no tie is then in doubt.
inline constexpr double WholeCostTolerance = 0.25;

/// Where a total cost is 0, finite and infinite. It is decided by whether plans exist, never by a cost being small.
struct Settling {
    enum class Fate : std::uint8_t {
        Settled,   ///< In Z, the largest set of pairs that cost 0 and have plans that stay in it.
        Unsettled, ///< Some coupling takes it to Z with certainty.
        Endless    ///< None does.
    };

    std::vector<Fate> fates;
    /// A plan that stays in Z, for each settled pair that could also leave it. Other rows are empty.
    SparseMatrix restingPlans;
    /// Those, and a plan that makes for Z for each unsettled pair that could also move to an endless one.
    /// With P⊗Q for all other pairs, they form a coupling that settles from wherever any does.
    SparseMatrix neededPlans;

    /// With a discount every pair is unsettled, and no plan is needed.
    static Settling of(const PreparedProblem &problem, const Execution &execution);
};

} // namespace lockstep
