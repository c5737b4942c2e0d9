#pragma once

#include "core/iteration/Solution.h"
#include "core/study/Chance.h"
#include "core/study/ShufflePool.h"

#include <functional>

namespace lockstep {

/// The permutation test of whether one process could have made the data of both chains. `pool` and the `observed`
/// solution are the project's. The same seed gives the same result for any number of threads, and a stop gives its
/// beginning. `onShuffle` hears of each shuffle in order, on any thread, one call at a time.
Chance testChance(const Project &project, const ShufflePool &pool, const Solution &observed,
                  const ChanceSettings &settings, const std::stop_token &stop = {},
                  const std::function<void(const Chance &)> &onShuffle = {});

} // namespace lockstep
