#pragma once

#include <limits>

namespace lockstep {

/// Quadruple precision, which the compiler does in software, some twenty times slower than double.
#ifdef __SIZEOF_FLOAT128__
__extension__ using Quad = __float128;
inline constexpr double QuadEpsilon = 0x1p-112;
#else
using Quad = long double; // which may have few more digits than a double, or none
inline constexpr double QuadEpsilon = std::numeric_limits<long double>::epsilon();
#endif
static_assert(Quad(1) + QuadEpsilon > 1 && Quad(1) + QuadEpsilon / 4 == 1, "It is the step from 1 to the next number.");

} // namespace lockstep
