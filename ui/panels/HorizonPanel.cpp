#include "ui/panels/HorizonPanel.h"

#include "core/base/Numeric.h"
#include "ui/panels/HorizonCharts.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include <QSlider>

namespace lockstep {

HorizonPanel::HorizonPanel(Workbench &bench)
    : Panel(bench, "horizon", tr("Over time")),
      m_switch(new ViewSwitch({{tr("Cost"), tr("The expected cost of each step")},
                               {tr("Shares"), tr("Each chain's chance of being in each state")}})),
      m_scrubber(described(new QSlider(Qt::Horizontal), tr("Step on show"),
                           tr("The step whose law the heatmap shows. At the far left it shows all of them together."))),
      m_plot(described(new LinePlot, tr("Over time"), tr("Drag along it to see the coupling at each step")))
{
    m_scrubber->setFixedWidth(8 * fontMetrics().height());
    m_scrubber->setFocusPolicy(Qt::TabFocus);
    setContent(m_plot);
    addControl(m_scrubber);
    addControl(m_switch);
    connect(m_switch, &ViewSwitch::switched, this, &HorizonPanel::refresh);
    connect(m_plot, &LinePlot::chosen, this, [this](double step) { m_scrubber->setValue(std::max(qRound(step), 0)); });
    connect(m_scrubber, &QSlider::valueChanged, this,
            [this](int step) { m_bench.timeline.setMoment(step < 0 ? std::nullopt : std::optional(step)); });
    connect(this, &Panel::themeChanged, this, [this] {
        m_drawn = {};
        refresh();
    });
    followTimeline();
}

void HorizonPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    if (!timeline.step() || !timeline.hasHorizon()) {
        m_drawn = {};
        m_plot->setChart({});
        setExplanation({});
        return;
    }
    const std::shared_ptr<const Evaluation> &evaluation = timeline.step()->evaluation;
    const std::vector<double> &costs = evaluation->stepCosts;
    const int view = m_switch->current() + (timeline.isProvedOptimal() ? 2 : 0); // which renames a curve
    if (m_drawn.first.lock() != evaluation || m_drawn.second != view)
        m_plot->setChart(m_switch->current() == Cost ? stepCostChart(timeline) : sharesChart(timeline));
    m_drawn = {evaluation, view};
    const std::optional<int> moment = timeline.moment();
    m_plot->setMarker(moment);
    const QSignalBlocker blocker(m_scrubber);
    m_scrubber->setRange(-1, static_cast<int>(costs.size()) - 1);
    m_scrubber->setValue(moment.value_or(-1));
    const int shown = moment.value_or(indexOfLargest(costs));
    setExplanation(
        m_switch->current() == Shares
            ? tr("Each state's share at each step. X is solid, and Y dashed.")
            : (moment ? tr("Step %1 costs %2.") : tr("The cost of each step. It is greatest at step %1: %2."))
                  .arg(QString::number(shown), shownNumber(costs[shown], 3)));
}

QString HorizonPanel::ownObstacle() const
{
    return m_bench.timeline.hasHorizon() ? QString() : tr("Count the cost over a fixed span to see it step by step.");
}

QString HorizonPanel::subjectOf(const Figure & /*figure*/) const
{
    return m_switch->current() == Cost ? tr("The expected cost of each step")
                                       : tr("Each state's share at each step: X solid, Y dashed");
}

} // namespace lockstep
