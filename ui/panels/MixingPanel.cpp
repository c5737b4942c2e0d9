#include "ui/panels/MixingPanel.h"

#include "ui/panels/MixingChart.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

namespace lockstep {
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
    setExplanation(hasCurves ? curves->sentence() : tr("How soon it forgets where it started."));
    m_plot->setChart(hasCurves ? mixingChart(*curves, timeline, m_axis->current() == 1) : LineChart());
    updateVeil();
}

QString MixingPanel::ownObstacle() const
{
    if (const std::shared_ptr<const MixingCurves> &curves = m_bench.mixing.value())
        return curves->mixing.distance.empty() ? curves->sentence() : QString();
    return m_bench.mixing.failure().isEmpty() ? tr("Following every start…") : m_bench.mixing.failure();
}

} // namespace lockstep
