#include "ui/panels/InspectorPanel.h"

#include "ui/plots/Heatmap.h"
#include "ui/style/Wording.h"
#include "ui/widgets/TextLabel.h"

#include <QGridLayout>

namespace lockstep {

InspectorPanel::InspectorPanel(Workbench &bench) : Panel(bench, "inspector", tr("Pair")), m_sentence(new TextLabel(7))
{
    auto *grid = new QGridLayout(new QWidget);
    grid->setContentsMargins(0, 2, 0, 0);
    grid->setVerticalSpacing(1);
    m_before = addFigure(grid, 0, 0);
    m_after = addFigure(grid, 0, 1);
    m_bias = addFigure(grid, 2, 0);
    m_sentence->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    grid->addWidget(m_sentence, 2, 1, 2, 1);
    grid->setRowStretch(1, 7);
    grid->setRowStretch(3, 6);
    setContent(grid->parentWidget());
    setExplanation(tr("Where it goes next. Click any pair to see its plan."));

    connect(&bench.selection, &Selection::pickChanged, this, &InspectorPanel::refresh);
    connect(&bench.selection, &Selection::changed, this, &InspectorPanel::showSelection);
    followTimeline();
}

InspectorPanel::Figure InspectorPanel::addFigure(QGridLayout *grid, int row, int column)
{
    const Figure figure{new TextLabel(1, 0.92), new Heatmap(Heatmap::Size::Compact)};
    grid->addWidget(figure.caption, row, column);
    grid->addWidget(figure.map, row + 1, column);
    grid->setColumnStretch(column, 1);
    figure.map->setDescriber([map = figure.map](CellIndex cell) {
        const HeatmapData &shown = map->data();
        return tr("To (%1, %2): %3")
            .arg(shown.rows.names[cell.row], shown.columns.names[cell.column],
                 shownNumber(shown.values(cell.row, cell.column), 6));
    });
    connect(figure.map, &Heatmap::hovered, this, [this](CellIndex cell) {
        m_bench.selection.hover(cell.row < 0 ? Focus()
                                             : Focus{{m_pair.x.state, m_story.xTargets[cell.row]},
                                                     {m_pair.y.state, m_story.yTargets[cell.column]}});
    });
    return figure;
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
    const bool hasAfter = timeline.improvement() != nullptr;
    m_before.caption->setText(hasAfter ? tr("Plan before") : tr("Plan"));
    m_before.map->setData(m_story.before);
    m_after.caption->setText(!hasAfter ? QString() : m_story.after ? tr("Plan after") : tr("Plan after: the same"));
    m_after.map->setData(hasAfter ? m_story.after.value_or(m_story.before) : HeatmapData());
    m_bias.caption->setText(hasAfter ? tr("Bias, as its cost") : tr("Bias of next pair"));
    m_bias.map->setData(m_story.bias);
    m_sentence->setText(m_story.sentence);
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
    for (const Figure &figure : {m_before, m_after, m_bias})
        figure.map->setOutlines(cell, {});
}

} // namespace lockstep
