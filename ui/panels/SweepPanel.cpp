#include "ui/panels/SweepPanel.h"

#include "ui/panels/CouplingViews.h"
#include "ui/plots/Heatmap.h"
#include "ui/widgets/Controls.h"

namespace lockstep {

SweepPanel::SweepPanel(Workbench &bench)
    : Panel(bench, "sweep", tr("Backward induction")),
      m_map(described(new Heatmap(Heatmap::Size::Full), tr("Cost ahead"),
                      tr("Each sweep finds this from the table of the step after")))
{
    setContent(m_map);
    followTimeline();
}

void SweepPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    m_map->setData(timeline.step() ? sweepMap(timeline) : HeatmapData());
    setExplanation(m_map->data().values.isEmpty() ? QString() : sweepCaption(timeline) + '.');
    updateVeil();
}

QString SweepPanel::ownObstacle() const
{
    if (!m_bench.timeline.hasHorizon())
        return tr("Only a cost over a fixed span is found backward from its last step.");
    return m_map->data().values.isEmpty()
        ? tr("With whole histories, a pair of states has a cost ahead for each way there.")
        : QString();
}

} // namespace lockstep
