#include "ui/panels/MixingChart.h"

#include "core/base/Numeric.h"
#include "ui/panels/MeetingChart.h"
#include "ui/style/Theme.h"

#include <cmath>

namespace lockstep {

LineChart mixingChart(const MixingCurves &curves, const Timeline &timeline, bool isLogarithmic)
{
    constexpr double Noise = 1e-13; // below it, d(t) is the rounding of the stationary law
    LineChart chart{.curves = {},
                    .levels = {{MixingFinder::tr("¼"), theme::mutedInk(), MixingCurves::Mixed}},
                    .hasWholeX = true,
                    .isLogarithmic = isLogarithmic,
                    .hasLegend = true,
                    .xTitle = MixingFinder::tr("step"),
                    .yTitle = MixingFinder::tr("total variation"),
                    .hasTitlesOnScreen = false};
    const auto add = [&](const QString &name, const QColor &colour, std::span<const double> values,
                         Qt::PenStyle style) {
        if (values.empty())
            return;
        for (double &y : chart.curves.emplace_back(curveOverSteps(name, colour, values, style)).y)
            y = isLogarithmic && y < Noise ? NAN : std::min(y, 1.0);
    };
    add(MixingFinder::tr("d(t)"), theme::good(), curves.mixing.distance, Qt::SolidLine);
    add(timeline.isProvedOptimal() && timeline.settles() ? MixingFinder::tr("best coupling's bound")
                                                         : MixingFinder::tr("this coupling's bound"),
        theme::pairColour(), curves.couplingBound, Qt::SolidLine);
    add(MixingFinder::tr("path coupling's"), theme::mutedInk(), curves.pathCouplingBound, Qt::DashLine);
    if (const double time = curves.mixing.mixingTime.value_or(Infinity);
        time < static_cast<double>(curves.mixing.distance.size()))
        chart.curves.push_back(
            {{}, theme::good(), {time}, {std::max(curves.mixing.distance[std::lround(time)], Noise)}, true});
    return chart;
}

} // namespace lockstep
