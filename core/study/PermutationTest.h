#pragma once

#include "core/study/Chance.h"
#include "core/study/Deals.h"

#include <functional>

namespace lockstep {

/// The permutation test of whether one chain could have made the moves of both. `deals` and the `observed` cost are
/// the project's. The same seed gives the same result for any number of threads, and a stop gives its beginning.
/// `onDeal` hears of each deal in order, on any thread, one call at a time.
Chance testChance(const Project &project, const Deals &deals, double observed, const ChanceSettings &settings,
                  const std::stop_token &stop = {}, const std::function<void(const Chance &)> &onDeal = {});

} // namespace lockstep
