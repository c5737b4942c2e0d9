#pragma once

#include "core/base/Api.h"
#include "core/study/Item.h"

namespace lockstep {

struct PairwiseCosts {
    /// A row for each item as X. A pair that failed is not a number, and one without a proof is an upper bound.
    Matrix costs;
    /// They name every such pair, or the first few of those that share a cause.
    Notices notices;
};

/// The least cost between every two items, and of each with itself, spread over the cores. A pair that fails spoils
/// no other. Throws InputError for settings that suit no pair, or Cancelled on a stop.
LOCKSTEP_API PairwiseCosts pairwiseCosts(std::span<const Item> items, const ComparisonSettings &settings = {},
                                         const StudyMonitor &monitor = {});

/// The same from each of `xs` to each of `ys`.
LOCKSTEP_API PairwiseCosts pairwiseCosts(std::span<const Item> xs, std::span<const Item> ys,
                                         const ComparisonSettings &settings, const StudyMonitor &monitor = {});

} // namespace lockstep
