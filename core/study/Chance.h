#pragma once

#include "core/study/Deals.h"

#include <functional>

namespace lockstep {

struct ChanceSettings {
    static constexpr int MaxRepeats = 1'000'000;

    int repeats = 999;
    int seed = 1;
};

/// What the deals have cost so far, beside the observed cost.
struct Chance {
    double observed = 0;
    std::vector<double> nullCosts = {}; ///< In the order of the deals. A total may be infinite.
    int asCostly = 0;                   ///< How many cost at least the observed.
    Notices notices = {};

    double pValue() const { return (1.0 + asCostly) / (1.0 + static_cast<double>(nullCosts.size())); }
    /// Absent before the first deal.
    std::optional<double> nullMedian() const;
};

/// The permutation test of whether one chain could have made the moves of both. `deals` and the `observed` cost are
/// the project's. The same seed gives the same result for any number of threads, and a stop gives its beginning.
/// `onDeal` hears of each deal in order, on any thread, one call at a time.
Chance testChance(const Project &project, const Deals &deals, double observed, const ChanceSettings &settings,
                  const std::stop_token &stop = {}, const std::function<void(const Chance &)> &onDeal = {});

} // namespace lockstep
