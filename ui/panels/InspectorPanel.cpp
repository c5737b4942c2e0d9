#include "ui/panels/InspectorPanel.h"

#include "ui/panels/CouplingViews.h"
#include "ui/plots/FigureGrid.h"
#include "ui/plots/Heatmap.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include "ui/session/Questions.h"
#include "ui/style/Terms.h"
#include <QStackedWidget>
#include <QToolButton>

namespace lockstep {

InspectorPanel::InspectorPanel(Workbench &bench)
    : Panel(bench, "inspector", tr("Pair")), m_figures(new FigureGrid), m_emission(new Heatmap(Heatmap::Size::Full)),
      m_switch(new ViewSwitch(
          {{tr("Moves"), tr("Where the pair goes next")}, {tr("Emits"), tr("What the pair emits together")}}))
{
    auto *views = new QStackedWidget;
    views->addWidget(m_figures);
    views->addWidget(m_emission);
    setContent(views);
    addControl(m_switch);
    QToolButton *start = flatButton(tr("Start Here"), tr("Count the cost from this pair (Ctrl+H)"));
    addControl(start);
    connect(start, &QToolButton::clicked, this, [this] { startAt(m_bench, m_pair); });
    connect(&bench.timeline, &Timeline::changed, start,
            [this, start] { start->setEnabled(m_bench.timeline.obstacle().isEmpty() && ownObstacle().isEmpty()); });
    describe(m_emission, tr("Emission plan"), tr("The chance of each pair of symbols"));
    m_emission->setObjectName("emissionPlan");

    connect(m_switch, &ViewSwitch::switched, views, &QStackedWidget::setCurrentIndex);
    connect(m_switch, &ViewSwitch::switched, this, &InspectorPanel::refresh);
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
    const bool isHidden = timeline.problem() && timeline.problem()->emissions();
    m_switch->setVisible(isHidden);
    m_switch->setAvailable(1, isHidden);
    m_emission->setData({});
    setExplanation(tr("Where it goes next. Click any pair."));
    m_story = {};
    setTitle(tr("Pair"));
    if (timeline.step() && timeline.step()->coupling) {
        const Problem &problem = *timeline.problem();
        const int n = problem.y().size();
        const int picked = m_bench.selection.picked().pair(problem.x().size(), n);
        if (std::exchange(m_problem, timeline.problem()).lock() != timeline.problem())
            m_instructivePair = instructivePair(timeline);
        const int pair = picked >= 0 ? picked : m_instructivePair;
        m_pair = Focus::onPair(pair / n, pair % n);
        m_story = PairStory::of(timeline, pair);
        if (const QString remark = (whyNoMass(timeline, pair) + ' ' + m_story.omission).trimmed(); !remark.isEmpty())
            setExplanation(remark);
        setTitle(tr("Pair %1").arg(pairName(problem, pair)));
        if (m_switch->current() == 1) {
            m_emission->setData(emissionMap(problem, pair));
            setExplanation(tr("What it emits, at a mean cost of %1.").arg(shownNumber(problem.cost().values()[pair])));
        }
    }
    const bool hasAfter = timeline.improvement() && isIterative(timeline.options().method);
    m_figures->setFigure(0, hasAfter ? tr("Plan before") : tr("Plan"), m_story.before);
    m_figures->setFigure(1,
                         !hasAfter           ? QString()
                             : m_story.after ? tr("Plan after")
                                             : tr("Plan after: the same"),
                         hasAfter ? m_story.after.value_or(m_story.before) : HeatmapData());
    m_figures->setFigure(2, tr("What decides it"), m_story.decider);
    m_figures->setToolTipOf(2,
                            tr("The %1 of each next pair, less what depends on one chain's move alone, which no plan "
                               "can change. The best plan seeks teal and shuns brown.")
                                .arg(termsOf(timeline.objective()).outlook));
    m_figures->setSentence(m_story.sentence);
    showSelection();
}

QString InspectorPanel::subjectOf(const Figure &figure) const
{
    const Problem &problem = *m_bench.timeline.problem();
    return tr("Pair %1. %2. %3")
        .arg(pairName(problem, m_pair.pair(problem.x().size(), problem.y().size())), figure.accessibleName(),
             m_story.omission);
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
