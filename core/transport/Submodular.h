// Tests whether a table of costs is nearly submodular, so that matching quantiles is a good first plan.
#pragma once

#include <span>

namespace lockstep {

/// Whether matching quantiles is optimal or nearly so for these row-major costs, as it is when the states have an order
/// that the costs follow.
bool isNearlySubmodular(std::span<const double> costs, std::size_t width);

} // namespace lockstep
