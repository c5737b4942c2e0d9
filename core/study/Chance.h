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
    /// The deals that left a state only its loop, which the data did not; and how many of them are as costly.
    int trapped = 0;
    int trappedAsCostly = 0;

    /// The customary p-value at or under which a difference is held to be more than chance.
    static constexpr double Level = 0.05;

    double pValue() const { return (1.0 + asCostly) / (1.0 + static_cast<double>(nullCosts.size())); }
    double pValueWithoutTraps() const
    {
        return (1.0 + asCostly - trappedAsCostly) / (1.0 + static_cast<double>(nullCosts.size()) - trapped);
    }
    bool isDecidedByTraps() const { return (pValue() <= Level) != (pValueWithoutTraps() <= Level); }
    /// Absent before the first deal.
    std::optional<double> nullMedian() const;
};

/// The permutation test of whether one chain could have made the moves of both. `deals` and the `observed` cost are
/// the project's. The same seed gives the same result for any number of threads, and a stop gives its beginning.
/// `onDeal` hears of each deal in order, on any thread, one call at a time.
Chance testChance(const Project &project, const Deals &deals, double observed, const ChanceSettings &settings,
                  const std::stop_token &stop = {}, const std::function<void(const Chance &)> &onDeal = {});

} // namespace lockstep
