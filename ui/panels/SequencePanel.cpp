#include "ui/panels/SequencePanel.h"

#include "ui/panels/SequenceStrip.h"
#include "ui/plots/LinePlot.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include "ui/dialogs/SampleDialog.h"
#include "ui/panels/RunView.h"
#include "ui/playback/Scores.h"
#include "ui/widgets/ViewSwitch.h"
#include <QMenu>
#include <QStackedWidget>

namespace lockstep {
namespace {

LineChart chartOf(const Sequences &sequences)
{
    constexpr int MostPoints = 4000;
    const int length = sequences.pairs.length();
    Curve mean{SequencePanel::tr("running mean"), theme::ink(), {}, {}};
    for (int step = (length - 1) % (1 + length / MostPoints); step < length; step += 1 + length / MostPoints) {
        if (std::isfinite(sequences.pairs.runningMean[step])) {
            mean.x << step;
            mean.y << sequences.pairs.runningMean[step];
        }
    }
    if (sequences.gain == Infinity)
        return {};
    const QString name = wordsFor(sequences.objective, &ObjectiveWords::sampleLimit);
    const Level gain{name.arg(shownNumber(sequences.gain)), theme::pairColour(), sequences.gain};
    return {.curves = {mean},
            .levels = {gain},
            .hasWholeX = length < 12,
            .settledFrom = std::floor(length / 100.0),
            .xTitle = SequencePanel::tr("step"),
            .yTitle = wordsFor(sequences.objective, &ObjectiveWords::runningMean),
            .hasTitlesOnScreen = false};
}

/// On fewer than one step in ten.
bool seldomMoves(const PairedSample &run)
{
    int moves = 0;
    for (int step = 1; step < run.length(); ++step)
        moves += run.x[step] != run.x[step - 1] || run.y[step] != run.y[step - 1] ? 1 : 0;
    return 10 * moves < run.length();
}

} // namespace

SequencePanel::SequencePanel(Workbench &bench)
    : Panel(bench, "sequences", tr("Paired sequences")),
      m_switch(new ViewSwitch({{tr("Traces"), tr("A stretch of the run, as two lines")},
                               {tr("Names"), tr("A stretch of the run, state by state")},
                               {tr("Whole run"), tr("The states and the cost at every step")},
                               {tr("Running mean"), tr("The mean cost so far, and where it tends")}})),
      m_run(new RunView(bench)),
      m_mean(described(new LinePlot, tr("Running mean"), tr("Click to move the walkers there")))
{
    auto *strip = new SequenceStrip(bench);
    strip->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto *views = new QStackedWidget;
    for (Figure *figure : std::initializer_list<Figure *>{m_run, strip, m_mean})
        views->addWidget(figure);
    setContent(views);
    offerStartIn(strip);
    offerStartIn(m_run);
    addControl(m_switch);
    addSampleControls();

    connect(m_switch, &ViewSwitch::switched, this, [this, views](int view) {
        views->setCurrentIndex(view == Names ? 1 : view == Mean ? 2 : 0);
        m_run->setClose(view == Traces);
    });
    connect(m_switch->menu(), &QMenu::triggered, this, [this] { m_isViewChosen = true; });
    connect(&bench.document, &Document::changed, this,
            [this](const Changes &changes) { m_isViewChosen = m_isViewChosen && !changes.isNewProject; });
    connect(m_run, &RunView::styled, this, &SequencePanel::suitView);
    connect(m_run, &RunView::restyled, this, [this] {
        m_isViewChosen = true;
        m_switch->setCurrent(WholeRun);
    });
    connect(m_run, &RunView::quantityChosen, this, [this] {
        m_isViewChosen = true;
        if (m_switch->current() != WholeRun)
            m_switch->setCurrent(m_run->hasTraces() ? Traces : WholeRun);
    });
    connect(m_run, &RunView::chosen, this, [this](int step) { m_bench.walk.moveTo(step); });
    connect(m_mean, &LinePlot::chosen, this, [this](double step) { m_bench.walk.moveTo(std::round(step)); });
    connect(&bench.walk, &Walk::stepped, this, [this, &walk = bench.walk] {
        m_mean->setMarker(walk.isOut() ? std::optional<double>(walk.step()) : std::nullopt);
    });
    connect(&bench.sampling, &Sampling::changed, this, &SequencePanel::refresh);
    followTimeline();
}

void SequencePanel::addSampleControls()
{
    Document &document = m_bench.document;
    QMenu *menu = m_switch->menu();
    menu->addSeparator();
    QAction *independent = menu->addAction(tr("Show the Independent Run"), this, [this](bool shows) {
        m_run->setShowsIndependent(shows);
        if (shows && (m_switch->current() == Names || m_switch->current() == Mean))
            m_switch->setCurrent(m_run->hasTraces() ? Traces : WholeRun);
    });
    independent->setCheckable(true);
    m_run->offerQuantitiesIn(menu);
    menu->addAction(tr("Length and Seed…"), this, [this, &document] {
        if (SampleDialog dialog(document.project().sample, window()); dialog.exec() == QDialog::Accepted)
            document.edit(tr("Set Length and Seed"), [&](Project &project) { project.sample = dialog.settings(); });
    });

    menu->addAction(tr("Another &Run"), this, [&document] {
        document.edit(tr("Resample"), [](Project &project) {
            project.sample.seed = project.sample.seed % std::numeric_limits<int>::max() + 1;
        });
    });
}

/// A few steps say little of a chain that seldom moves, or that takes thousands to cross its range.
void SequencePanel::suitView()
{
    constexpr int MostStatesSeenClose = 30;
    const Sequences &sequences = *m_bench.sampling.value();
    const Problem &problem = *sequences.problem;
    const bool isLarge = std::max(problem.xSymbols().size(), problem.ySymbols().size()) > MostStatesSeenClose;
    m_switch->setAvailable(Traces, m_run->hasTraces());
    if (m_isViewChosen)
        return;
    if (problem.emissions())
        m_switch->setCurrent(Names);
    else if (!problem.isHidden() && !isAlignment(m_bench.document.project())
             && (seldomMoves(sequences.independent) || (isLarge && m_run->hasTraces())))
        m_switch->setCurrent(WholeRun);
    else
        m_switch->setCurrent(m_run->hasTraces() ? Traces : Names);
}

void SequencePanel::refresh()
{
    const auto &sequences = m_bench.sampling.value();
    if (sequences != m_plotted.lock() || !sequences || m_isPlottedDark != theme::isDark())
        m_mean->setChart(sequences ? chartOf(*sequences) : LineChart());
    m_plotted = sequences;
    m_isPlottedDark = theme::isDark();
    setExplanation(sequences && m_bench.timeline.obstacle().isEmpty() ? summaryOf(*sequences)
                                                                      : tr("The two chains, run together."));
}

QString SequencePanel::subjectOf(const Figure & /*figure*/) const
{
    return tr("The chains run together, with seed %1. %2")
        .arg(QString::number(m_bench.document.project().sample.seed), explanation());
}

QString SequencePanel::ownObstacle() const
{
    return whyNoRun(m_bench.timeline);
}

} // namespace lockstep
