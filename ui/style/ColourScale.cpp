#include "ui/style/ColourScale.h"

#include "ui/style/Theme.h"

#include <QtMath>

#include "core/base/Numeric.h"
#include <algorithm>

namespace lockstep {
namespace {

constexpr int Levels = 256;
using Map = std::array<QRgb, Levels>;

/// From Oklab, a space in which equal distances look equal.
QRgb fromLightnessChromaHue(double lightness, double chroma, double degrees)
{
    const double a = chroma * std::cos(qDegreesToRadians(degrees));
    const double b = chroma * std::sin(qDegreesToRadians(degrees));
    const double l = std::pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = std::pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = std::pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    const auto encode = [](double linear) {
        linear = std::clamp(linear, 0.0, 1.0);
        return qRound(255 * (linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055));
    };
    return qRgb(encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
                encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
                encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s));
}

/// Each map has `strength` run from 0, which is close to the paper, to 1, so that what matters stands out in either
/// theme. The chroma keeps within what a screen can show at that lightness.
QRgb purple(double strength, bool dark)
{
    const double lightness = dark ? 0.31 + 0.6 * strength : 0.955 - 0.655 * strength;
    const double chroma = std::min({(dark ? 0.03 : 0.01) + 0.26 * strength, dark ? 0.14 : 0.16, 0.4 * (1 - lightness)});
    return fromLightnessChromaHue(lightness, chroma, 286 + 12 * strength);
}

QRgb tanOrTeal(bool isTan, double strength, bool dark)
{
    const double lightness = dark ? 0.29 + 0.45 * strength : 0.972 - 0.3 * strength;
    const double chroma = dark && isTan ? 0.06 : 0.1; // any more, and in the dark it would look like Y's orange
    return fromLightnessChromaHue(lightness, chroma * std::pow(strength, 0.75), isTan ? 72 : 188);
}

QRgb colourAt(ColourScale::Kind kind, double t, bool dark)
{
    const double fromMiddle = std::abs(2 * t - 1);
    switch (kind) {
    case ColourScale::Kind::Mass:
        return purple(t, dark);
    case ColourScale::Kind::Cost:
        return tanOrTeal(true, 0.6 * t, dark);
    case ColourScale::Kind::Lift:
        return t < 0.5 ? tanOrTeal(false, 0.06 + 0.15 * fromMiddle, dark) : purple(fromMiddle, dark);
    case ColourScale::Kind::Diverging:
        break;
    }
    return tanOrTeal(t >= 0.5, fromMiddle, dark);
}

Map makeMap(ColourScale::Kind kind, bool dark)
{
    Map map{};
    for (int level = 0; level < Levels; ++level)
        map[level] = colourAt(kind, level / (Levels - 1.0), dark);
    if (kind != ColourScale::Kind::Diverging)
        map[0] = fromLightnessChromaHue(dark ? 0.285 : 0.972, dark ? 0.01 : 0.003, 275);
    return map;
}

/// The greatest of the values, which are at least `low`, that is not far above the rest: above the next, or above
/// nineteen in twenty.
double greatestOrdinary(std::span<const double> values, double low, double high)
{
    constexpr double FarAbove = 8;
    constexpr std::size_t MostSampled = 4001;
    double runnerUp = low;
    for (const double value : values)
        runnerUp = std::max(runnerUp, value < high - 1e-6 * (high - low) ? value : low);
    std::vector<double> sample;
    for (std::size_t k = 0; k < values.size(); k += 1 + values.size() / MostSampled)
        sample.push_back(values[k]);
    const auto most = sample.begin() + std::ssize(sample) * 19 / 20;
    std::ranges::nth_element(sample, most);
    for (const double candidate : {*most, runnerUp}) {
        const double rounding = std::max(1e-9 * std::abs(candidate), 1e-14 * std::abs(high));
        if (candidate - low > rounding && high - low > FarAbove * (candidate - low))
            return candidate;
    }
    return high;
}

} // namespace

ColourScale ColourScale::covering(Kind kind, double least, double greatest)
{
    if (least > greatest)
        least = greatest = 0;
    if (kind == Kind::Diverging) {
        const double reach = std::max(-least, greatest);
        return reach > 0 ? ColourScale{kind, -reach, reach} : ColourScale{kind, -1, 1};
    }
    if (kind == Kind::Mass || greatest - least <= 1e-9 * std::abs(greatest))
        least = std::min(least, 0.0);
    return {kind, least, greatest > least ? greatest : least + std::max(1.0, -least)};
}

ColourScale ColourScale::covering(Kind kind, std::span<const double> values)
{
    if (values.empty())
        return covering(kind, 0, 0);
    const auto [least, greatest] = std::ranges::minmax(values);
    return covering(kind, least, greatest);
}

ColourScale ColourScale::ofCosts(std::span<const double> costs)
{
    ColourScale scale = covering(Kind::Cost, costs);
    const double ordinary = costs.empty() ? scale.high : greatestOrdinary(costs, scale.low, scale.high);
    scale.isCapped = ordinary < scale.high;
    if (scale.isCapped)
        scale.high = scale.low + 1.6 * (ordinary - scale.low);
    return scale;
}

ColourScale ColourScale::ofDifferences(std::span<const double> differences)
{
    std::vector<double> sizes(differences.size() + 1); // with a 0, for the range to begin at
    std::ranges::transform(differences, sizes.begin(), [](double value) { return std::abs(value); });
    const ColourScale reach = ofCosts(sizes);
    return {Kind::Diverging, -reach.high, reach.high, false, reach.isCapped};
}

ColourScale ColourScale::overDecades(std::span<const double> masses, double greatest)
{
    constexpr int MostHalvings = 40;
    constexpr int FewestHalvings = 7;
    constexpr double LeftPale = 1e-3; // of all but the largest mass, which alone may be nearly everything
    if (!(greatest > 0))
        return {};
    std::array<double, MostHalvings + 1> massAt{};
    const int top = std::ilogb(greatest);
    for (const double mass : masses)
        if (mass > 0)
            massAt[std::clamp(top - std::ilogb(mass), 0, MostHalvings)] += mass;
    double spare = LeftPale * (sum(massAt) - largestMagnitude(masses));
    int halvings = MostHalvings;
    while (halvings > FewestHalvings && (spare -= massAt[halvings]) >= 0)
        --halvings;
    return {Kind::Mass, std::ldexp(1.0, top - halvings), greatest, true};
}

ColourScale ColourScale::ofMasses(const Matrix &masses)
{
    const double greatest = largestMagnitude(masses.values());
    const double faintest = greatest / 12; // that stands out from the paper
    double shown = 0;
    int rowsShown = 0;
    int rowsWithMass = 0;
    for (int row = 0; row < masses.rows(); ++row) {
        const double before = shown;
        for (const double mass : masses.row(row))
            shown += mass >= faintest && mass < greatest ? mass : 0;
        const double heaviest = largestMagnitude(masses.row(row));
        rowsShown += shown > before || heaviest == greatest ? 1 : 0;
        rowsWithMass += heaviest > 0 ? 1 : 0;
    }
    const auto ties = static_cast<double>(std::ranges::count(masses.values(), greatest));
    const double rest = sum(masses.values()) - greatest;
    const bool isEnough = shown + (ties - 1) * greatest >= 0.5 * rest && 3 * rowsShown >= rowsWithMass;
    return isEnough ? covering(Kind::Mass, 0, greatest) : overDecades(masses.values(), greatest);
}

std::span<const QRgb> ColourScale::colours() const
{
    static const std::array maps{makeMap(Kind::Mass, false),      makeMap(Kind::Mass, true),
                                 makeMap(Kind::Diverging, false), makeMap(Kind::Diverging, true),
                                 makeMap(Kind::Cost, false),      makeMap(Kind::Cost, true),
                                 makeMap(Kind::Lift, false),      makeMap(Kind::Lift, true)};
    return maps[2 * static_cast<int>(kind) + (theme::isDark() ? 1 : 0)];
}

int ColourScale::indexOf(double value) const
{
    if ((kind == Kind::Mass || kind == Kind::Lift) && !(value > 0) && low >= 0)
        return 0;
    return indexAt(isLogarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low));
}

int ColourScale::indexAt(double fraction) const
{
    constexpr int FaintestMass = 14; // a small mass must not look like none
    const int first = kind == Kind::Mass ? FaintestMass : kind == Kind::Lift ? 1 : 0;
    return first + (fraction > 0 ? static_cast<int>(std::lround(std::min(fraction, 1.0) * (Levels - 1 - first))) : 0);
}

} // namespace lockstep
