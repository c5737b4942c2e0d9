#include "ui/panels/MixingPanel.h"

#include "core/base/Numeric.h"
#include "ui/panels/MeetingChart.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include <cmath>

namespace lockstep {
namespace {

constexpr double Mixed = 0.25;

/// The mixing time, and the times by which the bounds prove it.
QString sentenceOfMixing(const MixingCurves &curves)
{
    const Mixing &mixing = curves.mixing;
    if (!mixing.mixingTime)
        return toQt(mixing.notices.front().text);
    QString sentence =
        MixingPanel::tr("The mixing time is %1: by then d(t) ≤ ¼.").arg(shownNumber(*mixing.mixingTime, 9));
    const auto proved = std::ranges::find_if(curves.couplingBound, [](double bound) { return bound <= Mixed; });
    if (proved != curves.couplingBound.end())
        sentence += MixingPanel::tr(" The coupling proves %1.").arg(proved - curves.couplingBound.begin());
    if (mixing.pathCouplingTime && mixing.curvature)
        sentence += MixingPanel::tr(" Path coupling proves %1, from the curvature %2.")
                        .arg(shownNumber(*mixing.pathCouplingTime, 9), shownNumber(*mixing.curvature, 3));
    else if (mixing.curvature)
        sentence += MixingPanel::tr(" Path coupling proves nothing: the least curvature is %1.")
                        .arg(shownNumber(*mixing.curvature > -Mixing::CurvatureRounding ? 0 : *mixing.curvature, 3));
    return sentence;
}

LineChart mixingChart(const MixingCurves &curves, bool isBest, bool isLogarithmic)
{
    constexpr double Noise = 1e-13; // below it, d(t) is the rounding of the stationary law
    LineChart chart{.curves = {},
                    .levels = {{MixingPanel::tr("¼"), theme::mutedInk(), Mixed}},
                    .hasWholeX = true,
                    .isLogarithmic = isLogarithmic,
                    .hasLegend = true,
                    .xTitle = MixingPanel::tr("step"),
                    .yTitle = MixingPanel::tr("total variation"),
                    .hasTitlesOnScreen = false};
    const auto add = [&](const QString &name, const QColor &colour, std::span<const double> values,
                         Qt::PenStyle style) {
        if (values.empty())
            return;
        for (double &y : chart.curves.emplace_back(curveOverSteps(name, colour, values, style)).y)
            y = isLogarithmic && y < Noise ? NAN : std::min(y, 1.0);
    };
    add(MixingPanel::tr("d(t)"), theme::good(), curves.mixing.distance, Qt::SolidLine);
    add(isBest ? MixingPanel::tr("best coupling's bound") : MixingPanel::tr("this coupling's bound"),
        theme::pairColour(), curves.couplingBound, Qt::SolidLine);
    add(MixingPanel::tr("path coupling's"), theme::mutedInk(), curves.pathCouplingBound, Qt::DashLine);
    if (const double time = curves.mixing.mixingTime.value_or(Infinity);
        time < static_cast<double>(curves.mixing.distance.size()))
        chart.curves.push_back(
            {{}, theme::good(), {time}, {std::max(curves.mixing.distance[std::lround(time)], Noise)}, true});
    return chart;
}

} // namespace

MixingPanel::MixingPanel(Workbench &bench)
    : Panel(bench, "mixing", tr("Mixing of X")),
      m_axis(
          new ViewSwitch({{tr("Linear"), tr("On a linear axis")},
                          {tr("Logarithmic"), tr("On a logarithmic axis, where a steady rate is a straight line")}})),
      m_plot(described(
          new LinePlot, tr("Distance from the stationary law"),
          tr("d(t) is the total variation between the law at step t and the stationary law, from the worst start")))
{
    setContent(m_plot);
    addControl(m_axis);
    connect(m_axis, &ViewSwitch::switched, this, &MixingPanel::refresh);
    connect(&bench.mixing, &MixingFinder::changed, this, &MixingPanel::refresh);
    connect(this, &QDockWidget::visibilityChanged, &bench.mixing, &MixingFinder::setWanted);
    followTimeline();
}

void MixingPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const std::shared_ptr<const MixingCurves> &curves = m_bench.mixing.value();
    const bool hasCurves = curves && !curves->mixing.distance.empty();
    setExplanation(hasCurves ? sentenceOfMixing(*curves) : tr("How soon it forgets where it started."));
    m_plot->setChart(
        hasCurves ? mixingChart(*curves, timeline.isProvedOptimal() && timeline.settles(), m_axis->current() == 1)
                  : LineChart());
    updateVeil();
}

QString MixingPanel::ownObstacle() const
{
    if (const std::shared_ptr<const MixingCurves> &curves = m_bench.mixing.value())
        return curves->mixing.distance.empty() ? sentenceOfMixing(*curves) : QString();
    return m_bench.mixing.failure().isEmpty() ? tr("Following every start…") : m_bench.mixing.failure();
}

} // namespace lockstep
