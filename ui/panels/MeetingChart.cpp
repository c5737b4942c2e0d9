#include "ui/panels/MeetingChart.h"

#include "core/base/Numeric.h"
#include "ui/panels/GainPanel.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

namespace lockstep {
namespace {

Curve survivalCurve(const QString &name, const QColor &colour, const MeetingTime &time, Qt::PenStyle style)
{
    return curveOverSteps(QString("%1: %2").arg(name, shownNumber(time.expected)), colour, time.survival, style);
}

} // namespace

Curve curveOverSteps(const QString &name, const QColor &colour, std::span<const double> values, Qt::PenStyle style)
{
    constexpr std::size_t MostPoints = 500;
    Curve curve{.name = name, .colour = colour, .x = {}, .y = {}, .style = style, .isBold = true};
    for (std::size_t step = 0; step < values.size(); step += 1 + values.size() / MostPoints) {
        curve.x << static_cast<double>(step);
        curve.y << values[step];
    }
    return curve;
}

LineChart meetingChart(const Meeting &meeting)
{
    std::vector curves{
        survivalCurve(GainPanel::tr("this coupling"), theme::pairColour(), meeting.coupled, Qt::SolidLine),
        survivalCurve(GainPanel::tr("independent"), theme::mutedInk(), meeting.independent, Qt::DashLine)};
    if (meeting.oneAtATime)
        curves.push_back(
            survivalCurve(GainPanel::tr("one at a time"), theme::caution(), *meeting.oneAtATime, Qt::DashDotLine));
    curves.push_back(
        curveOverSteps(GainPanel::tr("total variation"), theme::good(), meeting.totalVariation, Qt::DotLine));
    return {.curves = std::move(curves),
            .levels = {},
            .hasWholeX = true,
            .hasLegend = true,
            .xTitle = GainPanel::tr("step"),
            .yTitle = GainPanel::tr("Pr(not yet met)"),
            .hasTitlesOnScreen = false,
            .legendColumns = 2};
}

} // namespace lockstep
