#include "ui/style/ColourScale.h"

#include "ui/style/Theme.h"

#include <QtMath>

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

std::span<const QRgb> ColourScale::colours() const
{
    static const std::array maps{makeMap(Kind::Mass, false),      makeMap(Kind::Mass, true),
                                 makeMap(Kind::Diverging, false), makeMap(Kind::Diverging, true),
                                 makeMap(Kind::Cost, false),      makeMap(Kind::Cost, true)};
    return maps[2 * static_cast<int>(kind) + (theme::isDark() ? 1 : 0)];
}

int ColourScale::indexOf(double value) const
{
    const double fraction = (value - low) / (high - low);
    return fraction > 0 ? static_cast<int>(std::lround(std::min(fraction, 1.0) * (Levels - 1))) : 0;
}

} // namespace lockstep
