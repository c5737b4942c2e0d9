// Finds the arc with the least reduced cost for the network simplex, with the widest vector instructions that the
// processor has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace lockstep {

/// A source or a sink. Nothing limits the symbols of a hidden model, so 16 bits would not do.
using Node = std::uint32_t;

/// Rows of costs and potentials are padded to a multiple of this many doubles: the widest vector used.
inline constexpr int PricingLanes = 8;

constexpr int paddedLength(int length)
{
    return (length + PricingLanes - 1) / PricingLanes * PricingLanes;
}

/// The arcs to price: the given rows of a cost table, against each column whose potential is not −∞.
struct PricingScope {
    const double *costs;
    std::size_t stride; ///< The padded row length.
    std::span<const Node> rows;
    const double *rowPotentials;
    const double *columnPotentials;
    double *scratch; ///< PricingLanes doubles for each row.
};

struct PricedArc {
    int row = -1; ///< Negative if no arc is cheap enough.
    int column = -1;
    double least = 0; ///< The least reduced cost in the scope.
};

/// If the least reduced cost is under `below`, finds the first arc within `tie` of it. Taking the first,
/// not the very least, keeps rounding from choosing between equals.
using PricingKernel = PricedArc (*)(const PricingScope &scope, double below, double tie);

/// The kernel for the widest vectors that this processor has. All give the same results.
PricingKernel pricingKernel();

} // namespace lockstep
