#pragma once

#include "core/problem/Problem.h"

#include <span>
#include <string_view>

namespace lockstep::bench {

/// A seeded problem with `size` states in each chain.
struct Family {
    std::string_view name;
    Problem (*make)(int size, int seed);
};

std::span<const Family> families();

} // namespace lockstep::bench
