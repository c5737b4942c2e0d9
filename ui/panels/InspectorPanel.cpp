#include "ui/panels/InspectorPanel.h"

#include "ui/style/Wording.h"
#include "ui/widgets/FigureGrid.h"

namespace lockstep {

InspectorPanel::InspectorPanel(Workbench &bench) : Panel(bench, "inspector", tr("Pair")), m_figures(new FigureGrid)
{
    setContent(m_figures);
    setExplanation(tr("Where it goes next. Click any pair to see its plan."));
    connect(m_figures, &FigureGrid::hovered, this, [this](CellIndex cell) {
        m_bench.selection.hover(cell.row < 0 ? Focus()
                                             : Focus{{m_pair.x.state, m_story.xTargets[cell.row]},
                                                     {m_pair.y.state, m_story.yTargets[cell.column]}});
    });
    connect(&bench.selection, &Selection::pickChanged, this, &InspectorPanel::refresh);
    connect(&bench.selection, &Selection::changed, this, &InspectorPanel::showSelection);
    followTimeline();
}

void InspectorPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    m_story = {};
    setTitle(tr("Pair"));
    if (timeline.step() && timeline.step()->coupling) {
        const Problem &problem = *timeline.problem();
        const int n = problem.y().size();
        const int picked = m_bench.selection.picked().pair(problem.x().size(), n);
        const int pair = picked >= 0 ? picked : instructivePair(timeline);
        m_pair = Focus::onPair(pair / n, pair % n);
        m_story = PairStory::of(timeline, pair);
        setTitle(tr("Pair %1").arg(pairName(problem, pair)));
    }
    const bool hasAfter = timeline.improvement() && isIterative(timeline.options().method);
    m_figures->setFigure(0, hasAfter ? tr("Plan before") : tr("Plan"), m_story.before);
    m_figures->setFigure(1,
                         !hasAfter           ? QString()
                             : m_story.after ? tr("Plan after")
                                             : tr("Plan after: the same"),
                         hasAfter ? m_story.after.value_or(m_story.before) : HeatmapData());
    m_figures->setFigure(2, hasAfter ? tr("Bias, as its cost") : tr("Bias of next pair"), m_story.bias);
    m_figures->setSentence(m_story.sentence);
    showSelection();
}

QString InspectorPanel::ownObstacle() const
{
    return m_bench.timeline.step()->coupling ? QString() : tr("This method makes no plans for the next step.");
}

void InspectorPanel::showSelection()
{
    const Focus &shown = m_bench.selection.shown();
    const auto placeOf = [](const std::vector<int> &targets, int state) {
        const auto found = std::ranges::find(targets, state);
        return found == targets.end() ? -1 : static_cast<int>(found - targets.begin());
    };
    const CellIndex cell{shown.x.state == m_pair.x.state ? placeOf(m_story.xTargets, shown.x.target) : -1,
                         shown.y.state == m_pair.y.state ? placeOf(m_story.yTargets, shown.y.target) : -1};
    m_figures->setOutline(cell);
}

} // namespace lockstep
