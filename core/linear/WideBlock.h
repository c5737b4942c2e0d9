#pragma once

#include "core/linear/SparseRows.h"

#include <span>

namespace lockstep {

/// Quadruple precision, which the compiler does in software, some twenty times slower than double.
#ifdef __SIZEOF_FLOAT128__
__extension__ using Wide = __float128;
#else
using Wide = long double;
#endif
inline constexpr double WideEpsilon = 0x1p-112;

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
