#include "core/model/SliderRange.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

int SliderRange::lastNotch() const
{
    return static_cast<int>(std::lround((greatest - least) / step));
}

int SliderRange::notchOf(double value) const
{
    return static_cast<int>(std::lround((std::clamp(value, least, greatest) - least) / step));
}

double SliderRange::valueAt(int notch) const
{
    // A whole number over a power of ten is the nearest double to that decimal.
    const double scale = std::pow(10.0, std::clamp(3 - std::floor(std::log10(step)), 0.0, 300.0));
    return std::round((least + notch * step) * scale) / scale;
}

} // namespace lockstep
