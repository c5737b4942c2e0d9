#include "ui/panels/GainPanel.h"

#include "core/base/Numeric.h"
#include "ui/plots/LinePlot.h"
#include "ui/style/Theme.h"
#include "ui/widgets/ViewSwitch.h"

namespace lockstep {
namespace {

double iterationAt(int position)
{
    return 1 + position / 2.0;
}

LineChart chartOf(const History &history, bool showsGap)
{
    Curve gain{GainPanel::tr("cost (gain)"), theme::pairColour(), {}, {}, true};
    Curve bound{GainPanel::tr("lower bound"), theme::good(), {}, {}, true};
    Curve gap{GainPanel::tr("cost minus lower bound"), theme::pairColour(), {}, {}, true};
    for (int position = 0; position < history.size(); ++position) {
        const Step &step = history.steps()[position];
        gain.x << iterationAt(position);
        gain.y << step.gain;
        if (!std::isfinite(step.lowerBound))
            continue;
        // A gap of zero has no logarithm, and one below rounding has no meaning.
        const double rounding = Epsilon * std::max(std::abs(history.steps().front().gain), std::abs(step.gain));
        bound.x << iterationAt(position);
        bound.y << step.lowerBound;
        gap.x << iterationAt(position);
        gap.y << std::max(step.gain - step.lowerBound, rounding > 0 ? rounding : Epsilon);
    }
    return {.curves = showsGap ? std::vector{gap} : std::vector{gain, bound},
            .levels = {},
            .hasWholeX = true,
            .isLogarithmic = showsGap,
            .fillsBetween = !showsGap,
            .hasLegend = true};
}

std::vector<Level> levelsOf(const Baselines &baselines)
{
    std::vector<Level> levels{{GainPanel::tr("independent"), theme::mutedInk(), baselines.independent},
                              {GainPanel::tr("marginal"), theme::mutedInk(), baselines.marginal}};
    if (baselines.oneStep)
        levels.push_back({GainPanel::tr("one-step"), theme::caution(), *baselines.oneStep});
    return levels;
}

} // namespace

GainPanel::GainPanel(Workbench &bench)
    : Panel(bench, "gain", tr("Gain trajectory")), m_switch(new ViewSwitch({tr("Cost"), tr("Log gap")})),
      m_plot(new LinePlot)
{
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
    LineChart chart = chartOf(timeline.history(), showsGap);
    if (const auto baselines = m_bench.baselines.baselines(); baselines && !showsGap)
        chart.levels = levelsOf(*baselines);
    m_plot->setChart(std::move(chart));
    m_plot->setMarker(timeline.history().size() > 0 ? std::optional(iterationAt(timeline.position())) : std::nullopt);
}

} // namespace lockstep
