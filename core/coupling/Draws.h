// Draws from a discrete law by inverting its running total.
#pragma once

#include "core/base/Transition.h"

#include <cstdint>
#include <span>

namespace lockstep {

/// The index at which the running total of `probabilities` passes `uniform`. Never one of probability 0.
int drawIndex(std::span<const double> probabilities, double uniform);
/// Likewise, the pair of one of these entries.
int drawPair(std::span<const Transition> entries, double uniform);

/// Emissions have random numbers of their own, two a step, so that they leave the hidden path as it is.
inline std::uint64_t emissionSeedOf(std::uint64_t seed)
{
    return ~seed;
}

} // namespace lockstep
