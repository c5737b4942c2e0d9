#pragma once

#include "core/base/Random.h"
#include "core/chain/Chain.h"

#include <optional>
#include <stop_token>

namespace lockstep {

/// A chain estimated from one path of another.
struct Estimate {
    Chain chain;
    std::vector<int> states; ///< What each of its states is in the true chain.
};

/// Counts the moves of a path of `length` states. A last state that was seen only once has no known way out, so the
/// path is cut back to the last one that recurred. There is no estimate if none did. Throws Cancelled on a stop.
std::optional<Estimate> estimateFromPath(const Chain &truth, int start, int length, Random &random,
                                         const std::stop_token &stop = {});

} // namespace lockstep
