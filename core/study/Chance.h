#pragma once

#include "core/base/Api.h"
#include "core/study/Item.h"

namespace lockstep {

struct ChanceSettings {
    static constexpr int MaxRepeats = 1'000'000;

    int repeats = 999;
    int seed = 1;
};

/// What the shuffles have cost so far, beside the observed cost.
struct LOCKSTEP_API Chance {
    /// What changes sides in a shuffle.
    enum class Unit { Moves, Sequences };

    double observed = 0;
    std::vector<double> nullCosts = {}; ///< In the order of the shuffles. A total may be infinite.
    int asCostly = 0;                   ///< How many cost at least the observed.
    Notices notices = {};
    /// The shuffles that left a state only its loop, which the data did not; and how many of them are as costly.
    int trapped = 0;
    int trappedAsCostly = 0;
    Unit shuffled = Unit::Moves;
    bool dataHaveTrap = false; ///< One chain only ever stayed in a state that the other was seen to leave.
    std::vector<double> untrappedCosts = {}; ///< Those of `nullCosts` that are not of `trapped` shuffles.

    /// The customary p-value at or under which a difference is held to be more than chance.
    static constexpr double Level = 0.05;

    /// Of all the shuffles.
    double pValue() const { return (1.0 + asCostly) / (1.0 + static_cast<double>(nullCosts.size())); }
    double pValueWithoutTraps() const
    {
        return (1.0 + asCostly - trappedAsCostly) / (1.0 + static_cast<double>(nullCosts.size()) - trapped);
    }
    bool isDecidedByTraps() const { return (pValue() <= Level) != (pValueWithoutTraps() <= Level); }

    /// Where the data have no trap, the verdict counts only the shuffles that have none, which is a conditional test.
    const std::vector<double> &countedCosts() const { return dataHaveTrap ? nullCosts : untrappedCosts; }
    int countedShuffles() const { return static_cast<int>(countedCosts().size()); }
    int countedAsCostly() const { return asCostly - (dataHaveTrap ? 0 : trappedAsCostly); }
    double verdictPValue() const { return (1.0 + countedAsCostly()) / (1.0 + countedShuffles()); }
    bool chainsDiffer() const { return verdictPValue() <= Level; }
    /// Absent before the first shuffle.
    std::optional<double> nullMedian() const;
    /// Likewise of the shuffles that the verdict counts.
    std::optional<double> countedMedian() const;
};

/// "moves" or "sequences".
LOCKSTEP_API std::string_view nameOf(Chance::Unit unit);

/// The permutation test of whether one process could have made the data of both. Their `weights` must be counts. Whole
/// `sequences` are shuffled if both have enough, and otherwise single moves.
/// The same seed gives the same result for any number of threads. Throws InputError, or Cancelled on a stop.
LOCKSTEP_API Chance testChance(const Item &x, const Item &y, const ComparisonSettings &settings = {},
                               const ChanceSettings &shuffles = {}, const StudyMonitor &monitor = {});

} // namespace lockstep
