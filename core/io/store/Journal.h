#pragma once

#include "core/study/AllPairs.h"

namespace lockstep {

/// Runs compareAllPairs(), keeping each finished pair on disk. A run of the same items and settings therefore goes on
/// from where the last was stopped or killed: `receive` gets the kept pairs first.
/// Returns a notice if it resumed or could not keep its work. Throws Cancelled on a stop.
std::optional<Notice> compareResumably(std::span<const Item> items, const ComparisonSettings &settings,
                                       const std::function<void(const PairCost &)> &receive,
                                       const std::stop_token &stop = {});

/// Once its results are safe elsewhere, or to begin again.
void forgetComparison(std::span<const Item> items, const ComparisonSettings &settings);

} // namespace lockstep
