#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

namespace lockstep {

inline constexpr double Epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double Infinity = std::numeric_limits<double>::infinity();

inline double sum(std::span<const double> values)
{
    return std::reduce(values.begin(), values.end());
}

inline double dot(std::span<const double> left, std::span<const double> right)
{
    return std::transform_reduce(left.begin(), left.end(), right.begin(), 0.0);
}

/// Infinite if any value is not a number, so that no comparison mistakes it for small.
inline double largestMagnitude(std::span<const double> values)
{
    double largest = 0;
    bool ordered = true;
    for (const double value : values) {
        largest = std::max(largest, std::abs(value));
        ordered &= !std::isnan(value);
    }
    return ordered ? largest : Infinity;
}

inline bool isWholeNumber(double value)
{
    return value == std::floor(value);
}

inline int indexOfLargest(std::span<const double> values)
{
    return static_cast<int>(std::ranges::max_element(values) - values.begin());
}

inline void normalise(std::span<double> weights)
{
    const double total = sum(weights);
    for (double &weight : weights)
        weight /= total;
}

/// How far from 1 a law may sum: far above the rounding of any row, and below any slip in typing one.
inline constexpr double SumTolerance = 1e-9;
/// How far from 1 a row in a file may sum and still be rescaled, as a table printed with two decimals does.
/// The last term admits a sum of 0.98 whichever way it was rounded.
inline constexpr double RescaleTolerance = 0.02 + 1e-12;

/// Whether probabilities with this total pass for a law. The editors and the solver must agree on it.
inline bool isTotalOfLaw(double total)
{
    return std::abs(total - 1) <= SumTolerance;
}

/// Whether a row of `length` entries with this total needs no rescaling. Leaving such rows alone
/// lets a saved chain read back bit for bit.
inline bool isOneWithinRounding(double total, int length)
{
    return std::abs(total - 1) <= Epsilon * (1 + std::sqrt(length));
}

} // namespace lockstep
