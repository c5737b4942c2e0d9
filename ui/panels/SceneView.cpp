#include "ui/panels/SceneView.h"

#include "ui/editor/ChainEditor.h"
#include "ui/panels/CostCurveChart.h"
#include "ui/panels/CouplingViews.h"
#include "ui/panels/ExplainingViews.h"
#include "ui/panels/GainChart.h"
#include "ui/panels/HorizonCharts.h"
#include "ui/panels/MatchLines.h"
#include "ui/panels/MeetingChart.h"
#include "ui/panels/MixingChart.h"
#include "ui/panels/PairView.h"
#include "ui/panels/ProofView.h"
#include "ui/panels/RunView.h"
#include "ui/panels/SequenceStrip.h"
#include "ui/panels/TogetherView.h"
#include "ui/playback/Captions.h"
#include "ui/playback/ProofStory.h"
#include "ui/plots/CoalescenceView.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/TossView.h"
#include "ui/style/Wording.h"
#include "ui/widgets/TextLabel.h"

#include <QVBoxLayout>

namespace lockstep {

using Picture = Scene::Picture;

namespace {

bool isMemoryless(const Chain &chain)
{
    const SparseMatrix &moves = chain.transitions();
    for (int state = 1; state < chain.size(); ++state)
        if (!std::ranges::equal(moves.columnsOf(state), moves.columnsOf(0))
            || !std::ranges::equal(moves.valuesOf(state), moves.valuesOf(0)))
            return false;
    return true;
}

bool hasProofBars(const Timeline &timeline)
{
    return canShowProof(timeline)
        && obstacleToBars(*timeline.problem(), timeline.options().objective, *timeline.step()).isEmpty();
}

} // namespace

SceneView::SceneView(Director &director)
    : m_director(director), m_bench(director.bench()),
      m_edits{ChainEdits(m_bench.document, Side::X), ChainEdits(m_bench.document, Side::Y)},
      m_costDrag(m_bench.document), m_diagrams{new ChainEditor(m_edits[0]), new ChainEditor(m_edits[1])},
      m_map(new Heatmap(Heatmap::Size::Full)), m_plot(new LinePlot), m_curve(new LinePlot), m_toss(new TossView),
      m_everyStart(new CoalescenceView), m_histogram(new Histogram), m_pair(new PairView(m_bench)),
      m_proof(new ProofView(m_bench)), m_together(new TogetherView(m_bench)), m_matching(new MatchLines(m_bench)),
      m_traces(new RunView(m_bench)), m_strip(new SequenceStrip(m_bench))
{
    auto *row = new QHBoxLayout;
    row->setSpacing(24);
    for (Figure *figure :
         std::initializer_list<Figure *>{m_diagrams[0], m_diagrams[1], m_map, m_plot, m_curve, m_toss, m_everyStart,
                                         m_histogram, m_together, m_matching, m_traces}) {
        auto *column = new QVBoxLayout(new QWidget);
        m_slots.push_back({column->parentWidget(), new TextLabel, figure});
        column->setContentsMargins({});
        column->addWidget(m_slots.back().caption);
        column->addWidget(figure, 1);
        row->addWidget(column->parentWidget(), 1);
    }
    row->addWidget(m_pair, 1);
    row->addWidget(m_proof, 1);
    m_proof->hide();
    for (ChainEditor *diagram : m_diagrams)
        diagram->allowOnlyNumbers();
    letPlotMoveSlider(*m_curve, m_bench.sliders);
    m_matching->setShowsMatching(true);
    m_traces->setShowsIndependent(true);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(row, 1);
    layout->addWidget(m_strip);
    for (QWidget *part : findChildren<QWidget *>())
        part->setFocusPolicy(Qt::NoFocus);

    connect(&director, &Director::changed, this, &SceneView::refresh);
    connect(&m_bench.looks, &LawLooks::changed, this, &SceneView::refresh);
    connect(&m_bench.meetings, &Meetings::changed, this, &SceneView::refresh, Qt::QueuedConnection);
    connect(&m_bench.baselines, &BaselineFinder::changed, this, &SceneView::refresh);
    connect(&m_bench.sampling, &Sampling::changed, this, &SceneView::refresh);
    connect(&m_bench.matching, &MatchingFinder::changed, this, &SceneView::refresh, Qt::QueuedConnection);
    connect(&m_bench.walk, &Walk::changed, this, &SceneView::showMarks);
    connect(&m_bench.curve, &CostCurve::changed, this, &SceneView::refresh, Qt::QueuedConnection);
    connect(m_map, &Heatmap::pressed, this, [this] { m_costDrag.begin(); });
    connect(m_map, &Heatmap::dragged, this, [this](CellIndex cell, int pixels) {
        if (m_director.scene().picture == Picture::Cost && !m_bench.document.project().isHidden())
            m_costDrag.moveTo(cell.row, cell.column, pixels);
    });
    connect(m_map, &Heatmap::picked, this,
            [this](CellIndex cell) { m_bench.selection.pick(Focus::onPair(cell.row, cell.column)); });
    refresh();
}

QList<std::pair<QString, Figure *>> SceneView::figures() const
{
    QList<std::pair<QString, Figure *>> shown;
    for (const Slot &slot : m_slots)
        if (!slot.holder->isHidden())
            shown.emplace_back(slot.caption->text(), slot.figure);
    if (!m_strip->isHidden())
        shown.emplace_back(tr("The first steps of a run"), m_strip);
    if (!m_proof->isHidden())
        shown += m_proof->figures();
    return m_pair->isHidden() ? shown : shown + m_pair->figures();
}

bool SceneView::showsScores() const
{
    return std::ranges::count(m_wanted, m_together) > 0;
}

void SceneView::present(const Figure *figure, const QString &caption)
{
    std::ranges::find(m_slots, figure, &Slot::figure)->caption->setText(caption);
    m_wanted.push_back(figure);
}

Picture SceneView::pictureToShow() const
{
    const Timeline &timeline = m_bench.timeline;
    const Picture wanted = m_director.scene().picture;
    const bool hasCoupling = timeline.step()->coupling != nullptr;
    switch (wanted) {
    case Picture::Chains:
    case Picture::Cost:
    case Picture::Toss:
        return wanted;
    case Picture::Curve:
        return m_bench.sliders.active() ? wanted : Picture::Law;
    case Picture::Mixing:
        return m_bench.mixing.value() && !m_bench.mixing.value()->mixing.distance.empty() ? wanted : Picture::Chains;
    case Picture::EveryStart:
    case Picture::FromThePast:
        return m_bench.grandCoupling.value() ? wanted : Picture::Chains;
    default:
        break;
    }
    if (!hasCoupling || (wanted == Picture::Paid && !hasVisits(*timeline.step()->evaluation)))
        return Picture::Law;
    const Picture picture =
        timeline.hasHorizon() && (wanted == Picture::Bias || wanted == Picture::Plan) ? Picture::Sweep : wanted;
    if ((picture == Picture::Proof && !hasProofBars(timeline))
        || (picture == Picture::Meeting && !m_bench.meetings.isPossible())
        || (picture == Picture::OverTime && !timeline.hasHorizon())
        || (picture == Picture::Sweep && sweepMap(timeline).values.isEmpty()))
        return Picture::Trajectory;
    return picture == Picture::Walkers && timeline.settles() && m_together->isShared() ? Picture::Together : picture;
}

void SceneView::showPicture(Picture picture)
{
    const Timeline &timeline = m_bench.timeline;
    switch (picture) {
    case Picture::Cost:
    case Picture::Law:
    case Picture::Bias:
    case Picture::Paid:
        return showMap(picture);
    case Picture::Plan: // these two have views of their own
    case Picture::Proof:
        return;
    case Picture::Trajectory:
    case Picture::Meeting:
        return showPlot(picture == Picture::Meeting);
    case Picture::OverTime:
        return showChart(stepCostChart(timeline), tr("The expected cost of each step"));
    case Picture::Sweep:
        m_map->setData(inOrder(sweepMap(timeline), m_bench.looks));
        return present(m_map, sweepCaption(timeline));
    case Picture::Matching:
        return showMatching();
    case Picture::Traces:
        return present(m_traces, tr("One run of each coupling, on the same random numbers"));
    case Picture::Together:
        return present(m_together,
                       !timeline.settles()                                 ? tr("One run of the coupled chains")
                           : countsStepsToMeet(m_bench.document.project()) ? tr("Each run ends when they meet")
                                                                           : tr("Each run ends when they settle"));
    case Picture::Toss:
        return showToss();
    case Picture::Curve:
        m_curve->setChart(costCurveChart(m_bench));
        return present(m_curve, m_bench.curve.failure().isEmpty() ? captionOfCurve(m_bench) : m_bench.curve.failure());
    case Picture::Mixing:
        return showChart(mixingChart(*m_bench.mixing.value(), timeline, false),
                         tr("d(t): how far the law at step t is from the stationary law, from the worst start"));
    case Picture::EveryStart:
    case Picture::FromThePast:
        m_everyStart->setShowsPast(picture == Picture::FromThePast);
        m_everyStart->present(m_bench.grandCoupling.value(), m_bench.document.chain(Side::X).names());
        return present(m_everyStart,
                       tr("Each line is one start. Bars: where they merge, in %L1 trials. Green: the stationary law.")
                           .arg(m_bench.grandCoupling.value()->trials));
    default:
        return showChains(picture);
    }
}

void SceneView::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const bool isReady = m_director.isReady();
    const bool hasShuffles =
        m_director.scene().picture == Picture::PermutationTest && m_bench.permutationTest.shuffles();
    if (!isReady && !hasShuffles && timeline.obstacle().isEmpty())
        return; // the next scene is a moment away
    const Picture picture = isReady ? pictureToShow() : Picture::Chains;
    m_bench.meetings.setWanted(picture == Picture::Meeting);
    m_bench.matching.setWanted(this, picture == Picture::Matching);
    m_bench.curve.setWanted(m_director.scene().picture == Picture::Curve);

    m_wanted.clear();
    if (hasShuffles)
        showPermutationTest();
    else
        showPicture(picture);
    for (const Slot &slot : m_slots)
        slot.holder->setVisible(std::ranges::count(m_wanted, slot.figure) > 0);
    const bool isBesideMap = picture == Picture::Bias || (picture == Picture::Law && timeline.isAtOwn());
    m_pair->setVisible(isBesideMap || picture == Picture::Plan);
    m_pair->setSetting(isBesideMap ? PairView::Setting::BesideMap : PairView::Setting::Scene);
    const bool hasSum = picture == Picture::Bias && m_pair->story().cut;
    static_cast<QBoxLayout *>(layout()->itemAt(0))->setStretchFactor(m_pair, hasSum ? 2 : 1);
    m_proof->setVisible(picture == Picture::Proof);
    m_strip->setVisible(picture == Picture::Walkers);
    showMarks();
}

void SceneView::showChains(Picture picture)
{
    const bool isOne =
        picture == Picture::Curvature || (picture == Picture::Chains && m_bench.document.project().isYCopy());
    for (const Side side : std::span(Sides).first(isOne ? 1 : 2)) {
        DiagramView &diagram = *m_diagrams[static_cast<int>(side)];
        const ChainDraft &chain = m_bench.document.chain(side);
        diagram.setChain(chain);
        diagram.setCategories(m_bench.colouring.of(side));
        diagram.setTints(picture == Picture::Arrows || picture == Picture::Curvature ? tintsOf(m_bench, side)
                                                                                     : nullptr);
        present(&diagram,
                isOne && picture == Picture::Chains ? tr("Chain X, of which Y is a copy")
                                                    : tr("Chain %1").arg(chainTitle(chain, side)));
    }
}

void SceneView::showToss()
{
    const Problem &problem = *m_bench.timeline.problem();
    const int pair = std::max(pairNamed(problem, m_director.scene().pair), 0);
    const auto barOf = [](const Chain &chain, int state) {
        TossView::Bar bar;
        for (int k = 0; k < chain.transitions().lengthOf(state); ++k)
            bar.push_back({toQt(chain.names()[chain.transitions().columnsOf(state)[k]]).simplified(),
                           chain.transitions().valuesOf(state)[k]});
        return bar;
    };
    const bool sharesNumber = m_director.scene().own != OwnCoupling::Basis::Independent;
    m_toss->present({barOf(problem.x(), pair / problem.y().size()), barOf(problem.y(), pair % problem.y().size())},
                    sharesNumber);
    const QString how = sharesNumber ? tr("One random number, from 0 to 1, cuts both bars.")
                                     : tr("Each bar has a random number of its own.");
    present(m_toss,
            isMemoryless(problem.x()) && isMemoryless(problem.y())
                ? how
                : tr("The move from %1, again and again. %2").arg(pairName(problem, pair), how));
}

void SceneView::showChart(LineChart chart, const QString &caption)
{
    chart.hasTitlesOnScreen = true;
    chart.legendColumns = m_director.isLive() ? 0 : chart.legendColumns; // the stage is wide
    m_plot->setChart(std::move(chart));
    present(m_plot, caption);
}

void SceneView::showMap(Picture picture)
{
    const Timeline &timeline = m_bench.timeline;
    const bool isLongRun = !timeline.hasStart();
    HeatmapData map = picture == Picture::Cost ? costMap(timeline)
        : picture == Picture::Law              ? lawMap(timeline, m_bench.looks)
        : picture == Picture::Paid             ? paidMap(timeline)
        : isLongRun                            ? biasMap(timeline)
                                               : gainMap(timeline);
    map.marks = {};
    // Biases are comparable only at the same long-run cost, so pairs with a higher one are greyed out.
    bool hasCostlierStarts = false;
    for (int pair = 0; picture == Picture::Bias && isLongRun && pair < timeline.problem()->pairCount(); ++pair) {
        if (timeline.step()->evaluation->gain[pair] - timeline.step()->gain
                > 1e-7 * timeline.history().extremes().greatestGain - 1e-7 * timeline.history().extremes().leastGain
            && timeline.step()->evaluation->classGains.size() > 1) {
            map.values.values()[pair] = NAN;
            hasCostlierStarts = true;
        }
    }
    m_map->setData(inOrder(std::move(map), m_bench.looks));
    present(m_map,
            picture == Picture::Cost      ? tr("The cost of a step in each pair")
                : picture == Picture::Law ? lawCaption(timeline, m_bench.looks.scaling())
                : picture == Picture::Paid
                ? paidCaption()
                : (hasCostlierStarts ? tr("The %1; pairs without one never occur") : tr("The %1 of each pair"))
                      .arg(timeline.words(&ObjectiveWords::outlook)));
}

void SceneView::showPlot(bool isMeeting)
{
    const Timeline &timeline = m_bench.timeline;
    const std::shared_ptr<const Meeting> &meeting = m_bench.meetings.value();
    LineChart chart = !isMeeting ? gainChart(timeline.history(), timeline.objective(), false)
        : meeting                ? meetingChart(*meeting)
                                 : LineChart();
    if (const auto baselines = m_bench.baselines.baselines(); baselines && !isMeeting)
        chart.levels = levelsOf(*baselines, timeline.problem()->isHidden());
    showChart(std::move(chart),
              isMeeting ? tr("The probability of not yet having met, with the mean time")
                        : tr("The cost falls, and the lower bound rises to meet it"));
}

void SceneView::showMatching()
{
    const Timeline &timeline = m_bench.timeline;
    m_matching->setLaw(Matrix(timeline.problem()->x().size(), timeline.problem()->y().size(),
                              lawToShow(*timeline.step()->evaluation)));
    present(m_matching, m_bench.matching.summary());
}

void SceneView::showPermutationTest()
{
    m_histogram->setData(histogramOf(m_bench));
    present(m_histogram, tr("What the cost is when the data are shuffled between X and Y"));
}

void SceneView::showMarks()
{
    for (const Side side : Sides)
        m_diagrams[static_cast<int>(side)]->setWalker(walkerOf(m_bench.walk, side));
    const int pair = m_pair->isHidden() && m_bench.selection.picked().isEmpty() ? -1 : m_bench.spotlight.pair();
    const int n = m_bench.document.chain(Side::Y).size();
    m_map->setOutlines({}, pair < 0 ? CellIndex() : CellIndex{pair / n, pair % n});
}

} // namespace lockstep
