#pragma once

#include "core/linear/SparseRows.h"

#include <limits>
#include <span>

namespace lockstep {

/// Quadruple precision, which the compiler does in software, some twenty times slower than double.
#ifdef __SIZEOF_FLOAT128__
__extension__ using Wide = __float128;
inline constexpr double WideEpsilon = 0x1p-112;
#else
using Wide = long double; // which may have few more digits than a double, or none
inline constexpr double WideEpsilon = std::numeric_limits<long double>::epsilon();
#endif
static_assert(Wide(1) + WideEpsilon > 1 && Wide(1) + WideEpsilon / 4 == 1, "It is the step from 1 to the next number.");

inline Wide magnitudeOf(Wide value)
{
    return value < 0 ? -value : value;
}

/// As much of a SparseBlock as elimination needs, in that precision.
struct WideBlock {
    using Number = Wide;

    SparseRows<Wide> moves;
    std::vector<Wide> exitChances;
    bool isClosed = false;

    int size() const { return static_cast<int>(exitChances.size()); }
    int classCount() const { return isClosed ? 1 : 0; }
    std::span<const Wide> exits() const { return exitChances; }
    template <typename Visit>
    void forEachMove(int state, Visit visit) const
    {
        moves.forEachIn(state, visit);
    }
};

} // namespace lockstep
