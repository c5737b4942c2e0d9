#pragma once

#include "core/platform/System.h"

#include <string_view>

namespace lockstep {

/// Throws InputError, with the estimate, if `bytes` is more than `limit` (0: what is available).
/// The message gives `likelyBytes` if that is more, for work that can get by with less than it would take.
void requireMemory(double bytes, std::string_view what, double limit = 0, double likelyBytes = 0);

/// 0 asks for every core.
inline int threadsFor(int asked)
{
    return asked > 0 ? asked : availableCores();
}

} // namespace lockstep
