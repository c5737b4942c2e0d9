#pragma once

#include "core/study/Collection.h"
#include "core/study/Comparison.h"

namespace lockstep {

/// Solves every pair that is pending in `known`, each item with itself too, spread over the cores. A pair is solved
/// once for both ways only if its cost and the method are symmetric. One that fails spoils no other.
/// Pairs that run at once share the memory limit equally. One that its share would refuse, or solve in another way,
/// waits until fewer run, so the costs do not depend on the number of cores.
/// `receive` is called from any thread, one call at a time. Throws Cancelled on a stop.
void compareAllPairs(std::span<const Item> items, const ComparisonSettings &settings, const Comparison &known,
                     const std::function<void(const PairCost &)> &receive, const std::stop_token &stop = {});

/// Likewise for each of the first `xCount` items as X, with each of the others as Y.
void compareAcross(std::span<const Item> items, int xCount, const ComparisonSettings &settings,
                   const std::function<void(const PairCost &)> &receive, const std::stop_token &stop = {});

} // namespace lockstep
