#pragma once

#include <QString>

#include <optional>
#include <span>

namespace lockstep {

/// One way of writing all the numbers of a view. What is not 0 is never written as 0.
struct NumberFormat {
    int decimals = 0;
    bool isScientific = false; ///< Except from 0.01 to 1000, where a plain number is as short.
    bool hasLeadingZero = true;

    /// With about three digits for the largest, or fewer if they write every value exactly.
    static NumberFormat of(std::span<const double> values, bool spansDecades = false);

    QString operator()(double value) const;
    /// The next briefer format that still says something of a number this large, if there is one.
    std::optional<NumberFormat> briefer(double largest) const;
};

/// Rounded down, so that it is still a bound, at the last place that the cost has with this many digits.
QString shownBound(double bound, double cost, int significantDigits = 4);

/// At least `fewest`, and as many as make the two look different, unless only rounding parts them.
int digitsToTellApart(double first, double second, int fewest);

/// The first of 1, 2, 5, 10, 20… that is at least this: how far apart to label things that are numbered.
int roundStride(double least);

/// "36%", "0.4%" or "99.97%": never 0% or 100% unless it is that.
QString shownShare(double share);

} // namespace lockstep
