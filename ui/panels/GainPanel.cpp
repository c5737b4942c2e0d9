#include "ui/panels/GainPanel.h"

#include "ui/panels/GainChart.h"
#include "ui/plots/LinePlot.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

namespace lockstep {

GainPanel::GainPanel(Workbench &bench)
    : Panel(bench, "gain", tr("Gain trajectory")),
      m_switch(new ViewSwitch({{tr("Cost"), tr("The cost and its lower bound")},
                               {tr("Log gap"), tr("Their difference, on a logarithmic scale")}})),
      m_plot(new LinePlot)
{
    describe(m_plot, tr("Gain trajectory"), tr("Click to move to that step"));
    setContent(m_plot);
    addControl(m_switch);
    connect(m_switch, &ViewSwitch::switched, this, &GainPanel::refresh);
    connect(m_plot, &LinePlot::chosen, this,
            [this](double iteration) { m_bench.timeline.seek(qRound(2 * (iteration - 1))); });
    connect(&bench.baselines, &BaselineFinder::found, this, &GainPanel::refresh);
    followTimeline();
}

void GainPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const bool showsGap = m_switch->current() == 1;
    setExplanation(showsGap ? tr("By iteration: the most that is left to save.")
                            : tr("By iteration. The optimum lies between the two."));
    LineChart chart = gainChart(timeline.history(), showsGap);
    if (const auto baselines = m_bench.baselines.baselines(); baselines && !showsGap)
        chart.levels = levelsOf(*baselines, timeline.problem()->emissions() != nullptr);
    m_plot->setChart(std::move(chart));
    m_plot->setMarker(timeline.history().size() > 0 ? std::optional(iterationAt(timeline.position())) : std::nullopt);
}

} // namespace lockstep
