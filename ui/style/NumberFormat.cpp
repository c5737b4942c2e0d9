#include "ui/style/NumberFormat.h"

#include "ui/style/Wording.h"

#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

/// Rounding error must not decide a tie or a floor.
double withoutRoundingError(double value)
{
    return QString::number(value, 'g', 12).toDouble();
}

int decadeOf(double value)
{
    return static_cast<int>(std::floor(std::log10(withoutRoundingError(std::abs(value)))));
}

} // namespace

NumberFormat NumberFormat::of(std::span<const double> values, bool spansDecades)
{
    double largest = 0;
    for (const double value : values)
        largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
    if (largest == 0)
        return {};
    if (spansDecades || largest < 1e-3 || largest >= 1e6)
        return {1, true};
    const int most = std::max(largest < 10 ? std::max(2 - decadeOf(largest), 3) : 3 - decadeOf(largest), 0);
    for (int decimals = 0; decimals < most; ++decimals) {
        const double unit = std::pow(10.0, decimals);
        const auto isExact = [unit](double value) {
            return !std::isfinite(value)
                || std::abs(value * unit - std::round(value * unit)) <= 1e-9 * std::abs(value * unit);
        };
        if (std::ranges::all_of(values, isExact))
            return {decimals};
    }
    return {most};
}

QString NumberFormat::operator()(double value) const
{
    if (value == 0 || !std::isfinite(value))
        return shownNumber(value);
    if (const double size = std::abs(value); isScientific && size >= 0.01 && size < 1000)
        return shownNumber(value, size >= 10 ? 3 : size >= 0.1 ? 2 : decimals + 1);
    if (isScientific) {
        const QString text = QString::number(withoutRoundingError(value), 'e', decimals);
        return QString("%1e%2").arg(text.section('e', 0, 0)).arg(text.section('e', 1).toInt()).replace('-', u'−');
    }
    const double unit = std::pow(10.0, -decimals);
    const bool isTiny = std::abs(value) < unit / 2;
    if (isTiny && value < 0)
        return "≈0";
    QString text = QString::number(isTiny ? unit : withoutRoundingError(std::abs(value)), 'f', decimals);
    if ((isTiny || !hasLeadingZero) && text.startsWith("0."))
        text.remove(0, 1);
    return (isTiny ? "<" : value < 0 ? "−" : "") + text;
}

std::optional<NumberFormat> NumberFormat::briefer(double largest) const
{
    if (isScientific)
        return decimals > 0 ? std::optional(NumberFormat{0, true}) : std::nullopt;
    if (hasLeadingZero && largest < 1)
        return NumberFormat{decimals, false, false};
    const bool keepsADigit = decimals > 0 && largest * std::pow(10.0, decimals - 1) >= 5;
    return keepsADigit ? std::optional(NumberFormat{decimals - 1, false, hasLeadingZero}) : std::nullopt;
}

QString shownBound(double bound, double cost, int significantDigits)
{
    if (!std::isfinite(bound) || bound == 0)
        return shownNumber(bound);
    const double size = std::isfinite(cost) ? std::max(std::abs(cost), std::abs(bound)) : std::abs(bound);
    const double unit = std::pow(10.0, decadeOf(size) + 1 - significantDigits);
    return unit > 0 ? shownNumber(std::floor(withoutRoundingError(bound / unit)) * unit, significantDigits) : "0";
}

int digitsToTellApart(double first, double second, int fewest)
{
    int digits = fewest;
    while (digits < 11 && std::abs(first - second) > 1e-10 * std::abs(second)
           && shownNumber(first, digits) == shownNumber(second, digits))
        ++digits;
    return digits;
}

int roundStride(double least)
{
    constexpr int Longest = 100'000'000;
    for (int decade = 1; decade < Longest; decade *= 10)
        for (const int stride : {decade, 2 * decade, 5 * decade})
            if (stride >= least)
                return stride;
    return Longest;
}

QString shownShare(double share)
{
    const double percent = withoutRoundingError(100 * share);
    const double margin = std::min(percent, 100 - percent);
    if (margin > 1e-9 && margin < 1e-3)
        return percent < 1 ? "<0.001%" : ">99.999%";
    return QString::number(percent, 'f', margin > 1e-9 ? std::max(-decadeOf(margin), 0) : 0) + '%';
}

} // namespace lockstep
