#pragma once

#include "core/platform/System.h"

#include <string_view>

namespace lockstep {

/// Throws InputError, with the estimate, if `bytes` is more than `limit` (0: what is available).
void requireMemory(double bytes, std::string_view what, double limit = 0);

} // namespace lockstep
