#pragma once

#include <limits>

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

} // namespace lockstep
