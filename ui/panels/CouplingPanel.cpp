#include "ui/panels/CouplingPanel.h"

#include "ui/editor/DiagramView.h"
#include "ui/panels/CouplingViews.h"
#include "ui/panels/PairGraph.h"
#include "ui/plots/Heatmap.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include "ui/panels/LookActions.h"
#include <QStackedWidget>
#include <QVBoxLayout>

namespace lockstep {

namespace {

bool paysAnything(const Timeline &timeline)
{
    return timeline.step() && timeline.step()->gain != 0 && hasVisits(*timeline.step()->evaluation);
}

} // namespace

CouplingPanel::CouplingPanel(Workbench &bench)
    : Panel(bench, "coupling", tr("Coupling")),
      m_switch(new ViewSwitch(
          {{wordsFor(Objective::Average, &ObjectiveWords::lawTitle), tr("The time that is spent in each pair")},
           {tr("Walkers' visits"), tr("Where the walkers have been")},
           {tr("Bias"), tr("The extra cost of starting in each pair")},
           {tr("Cost from each start"), tr("The cost if the chains start in each pair")},
           {tr("Where the cost is paid"), tr("The part of the cost that is paid in each pair")},
           {tr("Cost of a step"), tr("What each pair costs. Build has the table to edit.")},
           {tr("Matrix"), tr("Every pair's plan")},
           {tr("Graph"), tr("The chain on pairs")}})),
      m_views(new QStackedWidget), m_heatmap(new Heatmap(Heatmap::Size::Full)), m_graph(new DiagramView(std::nullopt)),
      m_looks(new LookActions(bench.looks, m_switch->menu()))
{
    lockstep::describe(m_heatmap, tr("Coupling"), tr("Click a pair to see its plan. Right-click to export."));
    lockstep::describe(m_graph, tr("Chain on pairs"), tr("Click a pair to see its plan. Right-click to export."));
    m_views->addWidget(m_heatmap);
    m_views->addWidget(m_graph);
    setContent(m_views);
    offerStartIn(m_heatmap);
    offerStartIn(m_graph);
    addControl(m_switch);

    m_heatmap->setDescriber([this](CellIndex cell) { return describe(cell); });
    connect(m_switch, &ViewSwitch::switched, this, &CouplingPanel::showView);
    connect(m_heatmap, &Heatmap::hovered, this, [this](CellIndex cell) { m_bench.selection.hover(focusOf(cell)); });
    connect(m_heatmap, &Heatmap::picked, this, [this](CellIndex cell) { m_bench.selection.pick(focusOf(cell)); });
    connect(m_graph, &DiagramView::hovered, this,
            [this](Spot spot) { m_bench.selection.hover(focusOfMove(spot.state, spot.target)); });
    connect(m_graph, &DiagramView::picked, this,
            [this](Spot spot) { m_bench.selection.pick(focusOfMove(spot.state, spot.target)); });
    connect(&bench.selection, &Selection::changed, this, &CouplingPanel::showSelection);
    connect(&bench.selection, &Selection::revealed, this,
            [this] { m_heatmap->reveal(cellOf(m_bench.selection.picked())); });
    connect(&bench.spotlight, &Spotlight::changed, this, &CouplingPanel::showSelection);
    connect(&bench.looks, &LawLooks::changed, this, &CouplingPanel::showView);
    connect(&bench.walk, &Walk::stepped, this, &CouplingPanel::followWalk);
    connect(&bench.sampling, &Sampling::changed, this, &CouplingPanel::followWalk);
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (!changes.isNewProject)
            return;
        m_graph->fit();
        m_switch->setCurrent(Law);
        m_wasLawInformative = true;
    });
    followTimeline();
}

Scene::Picture CouplingPanel::picture() const
{
    const int view = m_switch->current();
    return view == Bias || view == Gain ? Scene::Picture::Bias
        : view == Paid                  ? Scene::Picture::Paid
        : view == Cost                  ? Scene::Picture::Cost
                                        : Scene::Picture::Law;
}

void CouplingPanel::showNextView()
{
    m_switch->showNext();
}

void CouplingPanel::preferPaid(bool isPaid)
{
    if (m_switch->current() == (isPaid ? Law : Paid) && (!isPaid || paysAnything(m_bench.timeline)))
        m_switch->setCurrent(isPaid ? Paid : Law);
}

void CouplingPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    if (timeline.step() && !timeline.isCurrent() && !m_heatmap->data().values.isEmpty())
        return; // the old picture stays under the veil
    if (const Step *const step = timeline.step()) {
        m_switch->setLabel(Law, timeline.words(&ObjectiveWords::lawTitle));
        m_switch->setAvailable(Visits, step->coupling != nullptr);
        m_switch->setAvailable(Paid, paysAnything(timeline));
        m_switch->setAvailable(Bias, !step->evaluation->bias.empty());
        m_switch->setAvailable(Gain, !step->evaluation->gain.empty() && !changesByStep(*timeline.problem()));
        m_switch->setAvailable(FullMatrix, timeline.hasPlans() && timeline.problem()->pairCount() <= MostPairsInMatrix);
        m_switch->setAvailable(Graph, timeline.hasPlans() && timeline.problem()->pairCount() <= MostPairsInGraph);
        // A law that is empty, or all in one pair, shows little. The cost from each start is then shown instead.
        if (timeline.isAtAnswer() && timeline.solution()->status != Status::Stalled) {
            const auto visited =
                std::ranges::count_if(timeline.solution()->law().values(), [](double mass) { return mass > 0; });
            const bool isLongRun = !timeline.hasStart();
            const bool isLawInformative = visited
                > (isLongRun && step->coupling && timeline.problem()->pairCount() > MostPairsInGraph / 2 ? 1 : 0);
            if (std::exchange(m_wasLawInformative, isLawInformative) && !isLawInformative && m_switch->current() == Law)
                m_switch->setCurrent(isLongRun && step->evaluation->classGains.size() == 1 ? Bias : Gain);
        }
    }
    showView();
}

void CouplingPanel::showView()
{
    const Timeline &timeline = m_bench.timeline;
    const auto view = static_cast<View>(m_switch->current());
    m_views->setCurrentIndex(view == Graph ? 1 : 0);
    const bool hasEndless =
        timeline.settles() && timeline.step() && std::ranges::count(timeline.step()->evaluation->gain, Infinity) > 0;
    const std::array explanations{
        (timeline.step() ? lawCaption(timeline, m_bench.looks.scaling()) : timeline.words(&ObjectiveWords::lawCaption))
            + '.',
        timeline.words(&ObjectiveWords::visitsCaption),
        tr("Extra cost of starting in each pair (bias h)."),
        timeline.words(&ObjectiveWords::costsCaption) + (hasEndless ? tr("; grey is ∞.") : "."),
        paidCaption() + '.',
        tr("What a step costs in each pair."),
        tr("Each line is one pair's plan (matrix R)."),
        tr("The chain on pairs; halos are its classes.")};
    if (!timeline.step())
        m_heatmap->setData({});
    else if (view == Graph)
        showGraph();
    else
        m_heatmap->setData(view == FullMatrix ? matrixMap(timeline) : inOrder(mapFor(view), m_bench.looks));
    m_looks->offer(view <= Visits, view <= Cost);
    const bool hasMarks =
        view != Graph && !m_heatmap->data().marks.empty() && timeline.improvement()->changes->count > 0;
    setExplanation(explanations[view] + m_looks->remark() + (hasMarks ? tr(" Red: new plan.") : QString()));
    showSelection();
}

HeatmapData CouplingPanel::mapFor(View view) const
{
    const Timeline &timeline = m_bench.timeline;
    if (view == Visits && m_bench.sampling.value())
        return visitsMap(timeline, m_bench.looks, m_bench.walk);
    if (view == Paid || view == Cost)
        return view == Paid ? paidMap(timeline) : costMap(timeline);
    return view == Bias ? biasMap(timeline) : view == Gain ? gainMap(timeline) : lawMap(timeline, m_bench.looks);
}

void CouplingPanel::showGraph()
{
    const SparseMatrix coupling = couplingMatrix(m_bench.timeline);
    PairGraph graph = PairGraph::of(m_bench.timeline, coupling);
    m_graph->setChain(std::move(graph.chain), std::move(graph.presence));
    m_graph->setFacts(std::make_shared<ChainFacts>(ChainFacts::of(coupling)));
}

void CouplingPanel::showSelection()
{
    const Walk &walk = m_bench.walk;
    const bool followsWalk = m_bench.sampling.value() && m_switch->current() == Visits;
    const Focus walkers =
        followsWalk ? Focus::onPair(walk.stateAt(Side::X, walk.step()), walk.stateAt(Side::Y, walk.step())) : Focus();
    m_heatmap->setOutlines(cellOf(m_bench.selection.hovered()),
                           cellOf(followsWalk ? walkers
                                      : m_bench.selection.picked().isEmpty() && !m_bench.timeline.isAtAnswer()
                                      ? focusOfMove(m_bench.spotlight.pair(), -1)
                                      : m_bench.selection.picked()));
    m_graph->setHighlight(moveOf(m_bench.selection.shown()));
}

void CouplingPanel::followWalk()
{
    if (m_switch->current() == Visits)
        showView();
}

Focus CouplingPanel::focusOf(CellIndex cell) const
{
    return m_switch->current() == FullMatrix ? focusOfMove(cell.row, cell.column)
                                             : Focus::onPair(cell.row, cell.column);
}

Focus CouplingPanel::focusOfMove(int pair, int target) const
{
    if (pair < 0 || !m_bench.timeline.problem())
        return {};
    const int n = m_bench.timeline.problem()->y().size();
    return target < 0 ? Focus::onPair(pair / n, pair % n) : Focus{{pair / n, target / n}, {pair % n, target % n}};
}

CellIndex CouplingPanel::cellOf(const Focus &focus) const
{
    if (m_switch->current() != FullMatrix)
        return {focus.x.state, focus.y.state};
    return {moveOf(focus).state, moveOf(focus).target};
}

Spot CouplingPanel::moveOf(const Focus &focus) const
{
    const auto &problem = m_bench.timeline.problem();
    const int pair = problem ? focus.pair(problem->x().size(), problem->y().size()) : -1;
    if (pair < 0)
        return {};
    return {pair, Focus::onPair(focus.x.target, focus.y.target).pair(problem->x().size(), problem->y().size())};
}

QString CouplingPanel::describe(CellIndex cell) const
{
    const Timeline &timeline = m_bench.timeline;
    if (!timeline.step() || cell.row >= timeline.problem()->pairCount())
        return {};
    const Problem &problem = *timeline.problem();
    const QString value = shownNumber(m_heatmap->data().values(cell.row, cell.column), 6);
    if (m_switch->current() == FullMatrix)
        return QString("%1 → %2: %3").arg(pairName(problem, cell.row), pairName(problem, cell.column), value);
    const int pair = moveOf(focusOf(cell)).state;
    if (pair < 0)
        return {};
    const Evaluation &evaluation = *timeline.step()->evaluation;
    QStringList lines{pairName(problem, pair),
                      tr("Cost of a step: %1").arg(shownNumber(problem.cost().values()[pair], 6))};
    if (!evaluation.law.empty())
        lines << tr("%1: %2").arg(
            timeline.words(&ObjectiveWords::mass),
            shownNumber(evaluation.classOf[pair] == evaluation.bestClass ? evaluation.law[pair] : 0, 6));
    if (m_heatmap->data().scale.kind == ColourScale::Kind::Lift)
        lines << tr("Lift: %1").arg(value);
    else if (m_switch->current() == Paid)
        lines << tr("Paid here: %1").arg(value);
    else if (m_switch->current() == Visits)
        lines << timeline.words(&ObjectiveWords::visits).arg(value);
    if (const auto moment = timeline.moment(); moment && m_switch->current() == Law)
        lines << tr("At step %1: %2").arg(QString::number(*moment), shownNumber(lawAt(evaluation, *moment)[pair], 6));
    if (!evaluation.start.empty() && !changesByStep(problem))
        lines
            << tr("%1 from here: %2").arg(timeline.words(&ObjectiveWords::cost), shownNumber(evaluation.gain[pair], 6))
            << tr("Probability of starting here: %1").arg(shownNumber(evaluation.start[pair], 6));
    if (!evaluation.bias.empty())
        lines << tr("Bias: %1").arg(shownNumber(evaluation.bias[pair], 6))
              << tr("Long-run cost from here: %1").arg(shownNumber(evaluation.gain[pair], 6));
    return lines.join('\n');
}

} // namespace lockstep
