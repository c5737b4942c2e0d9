#include "ui/panels/SceneView.h"

#include "ui/editor/DiagramView.h"
#include "ui/panels/CouplingViews.h"
#include "ui/panels/GainChart.h"
#include "ui/panels/MeetingChart.h"
#include "ui/panels/PairView.h"
#include "ui/panels/ProofView.h"
#include "ui/panels/SequenceStrip.h"
#include "ui/playback/Captions.h"
#include "ui/playback/ProofStory.h"
#include "ui/plots/Heatmap.h"
#include "ui/style/Wording.h"
#include "ui/widgets/TextLabel.h"

#include "ui/panels/ExplainingViews.h"
#include "ui/panels/HorizonCharts.h"
#include "ui/panels/MatchLines.h"
#include "ui/panels/RunView.h"
#include "ui/panels/TogetherView.h"
#include <QVBoxLayout>

namespace lockstep {

using Picture = Scene::Picture;

namespace {

bool hasProofBars(const Timeline &timeline)
{
    return canShowProof(timeline)
        && obstacleToBars(*timeline.problem(), timeline.options().objective, *timeline.step()).isEmpty();
}

} // namespace

SceneView::SceneView(Director &director)
    : m_director(director), m_bench(director.bench()), m_diagrams{new DiagramView(Side::X), new DiagramView(Side::Y)},
      m_map(new Heatmap(Heatmap::Size::Full)), m_plot(new LinePlot), m_histogram(new Histogram),
      m_pair(new PairView(m_bench)), m_proof(new ProofView(m_bench)), m_together(new TogetherView(m_bench)),
      m_matching(new MatchLines(m_bench)), m_traces(new RunView(m_bench)), m_strip(new SequenceStrip(m_bench))
{
    auto *row = new QHBoxLayout;
    row->setSpacing(24);
    for (Figure *figure : std::initializer_list<Figure *>{m_diagrams[0], m_diagrams[1], m_map, m_plot, m_histogram,
                                                          m_together, m_matching, m_traces}) {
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

void SceneView::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    Picture picture = m_director.scene().picture;
    const bool isReady = m_director.isReady();
    const bool hasShuffles = picture == Picture::PermutationTest && m_bench.permutationTest.shuffles();
    if (!isReady && !hasShuffles && timeline.obstacle().isEmpty())
        return; // the next scene is a moment away
    if (isReady
        && ((!timeline.step()->coupling && picture >= Picture::Bias)
            || (picture == Picture::Paid && !hasVisits(*timeline.step()->evaluation))))
        picture = Picture::Law;
    if (isReady
        && ((picture == Picture::Proof && !hasProofBars(timeline))
            || (picture == Picture::Meeting && !m_bench.meetings.isPossible())))
        picture = Picture::Trajectory;
    if (isReady && timeline.hasHorizon() && (picture == Picture::Bias || picture == Picture::Plan))
        picture = Picture::Sweep;
    if (isReady
        && ((picture == Picture::OverTime && !timeline.hasHorizon())
            || (picture == Picture::Sweep && sweepMap(timeline).values.isEmpty())))
        picture = Picture::Trajectory;
    m_bench.meetings.setWanted(picture == Picture::Meeting);
    m_bench.matching.setWanted(this, picture == Picture::Matching);

    m_wanted.clear();
    if (hasShuffles)
        showPermutationTest();
    else if (isReady && picture == Picture::Walkers && timeline.settles() && m_together->isShared())
        present(m_together, tr("Each run ends when they settle"));
    else if (!isReady || picture == Picture::Chains || picture == Picture::Walkers || picture == Picture::Arrows
             || picture == Picture::PermutationTest)
        showChains();
    else if (picture == Picture::Matching)
        showMatching();
    else if (picture == Picture::OverTime || picture == Picture::Sweep)
        showOverTime(picture == Picture::Sweep);
    else if (picture == Picture::Traces)
        present(m_traces, tr("One run of each coupling, on the same random numbers"));
    else if (picture == Picture::Trajectory || picture == Picture::Meeting)
        showPlot(picture == Picture::Meeting);
    else if (picture != Picture::Plan && picture != Picture::Proof)
        showMap(picture);
    for (const Slot &slot : m_slots)
        slot.holder->setVisible(std::ranges::count(m_wanted, slot.figure) > 0);
    const bool isBesideMap = picture == Picture::Bias || (picture == Picture::Law && timeline.isAtOwn());
    m_pair->setVisible(isReady && (isBesideMap || picture == Picture::Plan));
    m_pair->setSetting(isBesideMap ? PairView::Setting::BesideMap : PairView::Setting::Scene);
    const bool hasSum = picture == Picture::Bias && m_pair->story().cut;
    static_cast<QBoxLayout *>(layout()->itemAt(0))->setStretchFactor(m_pair, hasSum ? 2 : 1);
    m_proof->setVisible(isReady && picture == Picture::Proof);
    m_strip->setVisible(isReady && picture == Picture::Walkers && !showsScores());
    showMarks();
}

void SceneView::showChains()
{

    for (const Side side : Sides) {
        DiagramView &diagram = *m_diagrams[static_cast<int>(side)];
        const ChainDraft &chain = m_bench.document.chain(side);
        diagram.setChain(chain);
        diagram.setCategories(m_bench.colouring.of(side));
        diagram.setTints(m_director.scene().picture == Picture::Arrows ? tintsOf(m_bench, side) : nullptr);

        present(&diagram, tr("Chain %1").arg(chainTitle(chain, side)));
    }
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
    chart.hasTitlesOnScreen = true;
    m_plot->setChart(std::move(chart));
    present(m_plot,
            isMeeting ? tr("The probability of not yet having met, with the mean time")
                      : tr("The cost falls, and the lower bound rises to meet it"));
}

void SceneView::showOverTime(bool isSweep)
{
    const Timeline &timeline = m_bench.timeline;
    if (isSweep) {
        m_map->setData(inOrder(sweepMap(timeline), m_bench.looks));
        present(m_map, sweepCaption(timeline));
        return;
    }
    LineChart chart = stepCostChart(timeline);
    chart.hasTitlesOnScreen = true;
    m_plot->setChart(std::move(chart));
    present(m_plot, tr("The expected cost of each step"));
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
