// Turns measurements into states, by bins that all the chains of a problem share.
#pragma once

#include "core/base/Api.h"

#include <cmath>
#include <span>
#include <string>
#include <vector>

namespace lockstep {

/// The attribute that holds a bin's value, which the costs abs and squared use.
inline constexpr std::string_view ValueAttribute = "value";

/// How measurements are to become states. At most one of the three is given.
struct LOCKSTEP_API Binning {
    static constexpr int UsualCount = 8;
    static constexpr int MaxCount = 10'000;

    int count = 0;                 ///< Bins that are cut at the quantiles j/count.
    std::vector<double> cuts = {}; ///< Ascending. A value on a cut goes above it.
    double grid = 0;               ///< Each value goes to the nearest multiple of this, and a tie goes up.

    bool isGiven() const { return count != 0 || !cuts.empty() || grid != 0; }
    /// Throws InputError.
    void validate() const;
    bool operator==(const Binning &) const = default;
};

/// The bins that hold some of a pool of measurements, in ascending order.
class LOCKSTEP_API Bins {
public:
    struct Bin {
        std::string name; ///< "<2", "2 to 5" or "≥5"; on a grid, its point.
        double value = 0; ///< The mean of the pool's measurements in it; on a grid, its point.
    };

    /// Quantiles are interpolated linearly, as NumPy and R do by default. Throws InputError unless the binning is
    /// valid, and the pool has measurements, all finite.
    Bins(Binning binning, std::vector<double> pool);

    const std::vector<Bin> &all() const { return m_bins; }
    /// Distinct and ascending. A quantile is rounded as far as moves no measurement to another bin. A grid has none.
    const std::vector<double> &cuts() const { return m_cuts; }
    /// Ascending.
    const std::vector<double> &pool() const { return m_pool; }
    /// Its place in all(). Throws InputError if no measurement of the pool is in its bin.
    int placeOf(double measurement) const;

    /// Which multiple of a grid's width a measurement goes to.
    static double multipleOf(double measurement, double grid) { return std::floor(measurement / grid + 0.5); }

private:
    /// Rises with the measurement, and is equal for those of one bin.
    double keyOf(double measurement) const;

    double m_grid;
    std::vector<double> m_pool;
    std::vector<double> m_cuts;
    std::vector<double> m_keys; ///< Of the bins.
    std::vector<Bin> m_bins;
};

/// Whether so many distinct numbers, among this many observations, are more likely readings than states.
LOCKSTEP_API bool lookLikeMeasurements(std::span<const std::string> distinct, double observations);

} // namespace lockstep
