#pragma once

namespace lockstep {

/// The values that a slider stops at.
struct SliderRange {
    double least = 0;
    double greatest = 1;
    double step = 0.01;

    int lastNotch() const;
    int notchOf(double value) const;
    /// As a user would type it, free of the rounding of the steps.
    double valueAt(int notch) const;
    bool operator==(const SliderRange &) const = default;
};

} // namespace lockstep
