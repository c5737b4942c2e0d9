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

/// Zero is close to the paper, so that what matters stands out in either theme.
Map makeMap(ColourScale::Kind kind, bool dark)
{
    Map map{};
    for (int level = 0; level < Levels; ++level) {
        const double t = level / (Levels - 1.0);
        const auto lightness = [dark](double strength, double reach) {
            return dark ? 0.26 + reach * strength : 0.98 - reach * strength;
        };
        if (kind == ColourScale::Kind::Mass) {
            map[level] = fromLightnessChromaHue(lightness(t, 0.66), 0.12 * std::min(1.0, 0.08 + 3 * t),
                                                dark ? 300 - 190 * t : 110 + 190 * t);
        } else if (kind == ColourScale::Kind::Cost) {
            map[level] = fromLightnessChromaHue(lightness(t, 0.3), 0.005 + 0.12 * t, 10 - 20 * t);
        } else if (kind == ColourScale::Kind::Lift) {
            const double strength = std::abs(2 * t - 1);
            map[level] = level == 0
                ? fromLightnessChromaHue(dark ? 0.235 : 1, 0, 0)
                : fromLightnessChromaHue(lightness(0.08 + 0.92 * strength * (t < 0.5 ? 0.2 : 1), 0.6),
                                         (t < 0.5 ? 0.05 : 0.12) * std::pow(strength, 0.6), t < 0.5 ? 195 : 55);
        } else {
            const double strength = std::abs(2 * t - 1);
            map[level] =
                fromLightnessChromaHue(lightness(strength, 0.5), 0.1 * std::pow(strength, 0.7), t < 0.5 ? 195 : 55);
        }
    }
    return map;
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
    double runnerUp = scale.low;
    for (const double cost : costs)
        runnerUp = std::max(runnerUp, cost < scale.high ? cost : scale.low);
    if (runnerUp > scale.low && scale.high - scale.low > 4 * (runnerUp - scale.low))
        scale.high = scale.low + 1.6 * (runnerUp - scale.low);
    return scale;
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
