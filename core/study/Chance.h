#pragma once

#include "core/base/Api.h"
#include "core/study/Item.h"

namespace lockstep {

struct ChanceSettings {
    static constexpr int MaxRepeats = 1'000'000;

    int repeats = 999;
    int seed = 1;
};

/// What the deals have cost so far, beside the observed cost.
struct LOCKSTEP_API Chance {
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

/// The permutation test of whether one chain could have made the moves of both. Their `weights` must be counts.
/// The same seed gives the same result for any number of threads. Throws InputError, or Cancelled on a stop.
LOCKSTEP_API Chance testChance(const Item &x, const Item &y, const ComparisonSettings &settings = {},
                               const ChanceSettings &deals = {}, const StudyMonitor &monitor = {});

} // namespace lockstep
