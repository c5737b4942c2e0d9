#include "ui/panels/SequencePanel.h"

#include "ui/panels/SequenceStrip.h"
#include "ui/plots/LinePlot.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include "ui/panels/RunView.h"
#include "ui/widgets/ViewSwitch.h"
#include <QBoxLayout>
#include <QLabel>
#include <QSpinBox>
#include <QStackedWidget>
#include <QToolButton>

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

/// Up to the step `last`.
QString summaryOfSample(const Sequences &sequences, int last)
{
    const ObjectiveDescription &objective = descriptionOf(sequences.objective);
    const double mean = sequences.pairs.runningMean[last];
    const QString steps = last == 0 ? SequencePanel::tr("1 step") : SequencePanel::tr("%1 steps").arg(last + 1);
    const PairedSample &pairs = sequences.pairs;
    const auto isStill = [](const std::vector<int> &track) {
        return std::ranges::adjacent_find(track, std::not_equal_to()) == track.end();
    };
    if (!objective.hasStart && last > 0 && last + 1 == pairs.length() && pairs.xSymbols.empty() && isStill(pairs.x)
        && isStill(pairs.y)) {
        const int pair = pairs.x[0] * sequences.problem->y().size() + pairs.y[0];
        return (sequences.law[pair] == 1
                    ? SequencePanel::tr("In the long run they rest at %1. Choose a start to see the way there.")
                    : SequencePanel::tr("They never leave %1 in this run: both move very rarely."))
            .arg(pairName(*sequences.problem, pair));
    }
    if (!objective.hasStart)
        return SequencePanel::tr("One run: mean cost %1 in %2; its limit is %3.")
            .arg(shownNumber(mean, 3), steps, shownNumber(sequences.gain, 3));
    const int count = objective.settles ? sequences.pairs.runOf(last + 1) : sequences.pairs.runOf(last) + 1;
    const QString runs = count == 1 ? SequencePanel::tr("1 run") : SequencePanel::tr("%1 runs").arg(count);
    if (!objective.settles)
        return SequencePanel::tr("%1: mean cost %2 in %3.").arg(runs, shownNumber(mean, 3), steps);
    if (mean == Infinity)
        return SequencePanel::tr("%1, cut off where they cannot settle.").arg(runs);
    return std::isnan(mean) ? SequencePanel::tr("The first run has not settled in %1.").arg(steps)
                            : SequencePanel::tr("%1 from the start: mean total %2.").arg(runs, shownNumber(mean, 3));
}

} // namespace

SequencePanel::SequencePanel(Workbench &bench) : Panel(bench, "sequences", tr("Paired sequences")), m_mean(new LinePlot)
{
    auto *layout = new QVBoxLayout(new QWidget);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    auto *strip = new SequenceStrip(bench);
    offerStartIn(strip);
    layout->addWidget(strip);
    auto *run = new RunView(bench);
    offerStartIn(run);
    auto *views = new QStackedWidget;
    views->addWidget(run);
    views->addWidget(described(m_mean, tr("Running mean"), tr("Click to move the walkers there")));
    layout->addWidget(views, 1);
    layout->addWidget(makeSampleControls());
    setContent(layout->parentWidget());
    addWalkControls();
    auto *viewSwitch = new ViewSwitch({{tr("Run"), tr("The states and the cost at every step")},
                                       {tr("Mean"), tr("The mean cost so far, and where it tends")}});
    addControl(viewSwitch);

    connect(viewSwitch, &ViewSwitch::switched, views, &QStackedWidget::setCurrentIndex);
    connect(strip, &SequenceStrip::scrolled, run,
            [strip, run] { run->setDetail({1.0 * strip->firstStep(), 1.0 * strip->visibleCount()}); });
    connect(run, &RunView::chosen, this, [this, strip](int step) {
        strip->scrollTo(step - strip->visibleCount() / 2);
        if (m_bench.walk.isOut())
            m_bench.walk.moveTo(step);
    });
    connect(&bench.sampling, &Sampling::changed, this, &SequencePanel::refresh);
    connect(m_mean, &LinePlot::chosen, this, [this](double step) { m_bench.walk.moveTo(std::round(step)); });
    followTimeline();
}

void SequencePanel::addWalkControls()
{
    QToolButton *walkButton = flatButton(tr("Walk"), tr("Send two walkers through this sample (W)"));
    QToolButton *speedButton = flatButton(tr("Slow"), tr("Change the walkers' speed"));
    QToolButton *endButton = flatButton(tr("End"), tr("Put the walkers away"));
    for (QToolButton *button : {endButton, speedButton, walkButton})
        addControl(button);
    Walk &walk = m_bench.walk;
    connect(walkButton, &QToolButton::clicked, this, [&walk] { walk.setMoving(!walk.isMoving()); });
    connect(endButton, &QToolButton::clicked, &walk, &Walk::putAway);
    connect(speedButton, &QToolButton::clicked, this, [&walk, speedButton, gear = 0]() mutable {
        const std::array speeds{std::pair{tr("Slow"), Walk::SlowSpeed}, std::pair{tr("Brisk"), 6.0},
                                std::pair{tr("Fast"), 50.0}};
        gear = (gear + 1) % static_cast<int>(speeds.size());
        speedButton->setText(speeds[gear].first);
        walk.setSpeed(speeds[gear].second);
    });
    const auto showWalk = [this, &walk, walkButton, speedButton, endButton] {
        walkButton->setText(walk.isMoving() ? tr("Pause") : tr("Walk"));
        speedButton->setVisible(walk.isOut());
        endButton->setVisible(walk.isOut());
        m_mean->setMarker(walk.isOut() ? std::optional<double>(walk.step()) : std::nullopt);
        refresh();
    };
    connect(&walk, &Walk::changed, this, showWalk);
    connect(&m_bench.timeline, &Timeline::changed, this, [this, walkButton] {
        walkButton->setEnabled(m_bench.timeline.obstacle().isEmpty() && ownObstacle().isEmpty());
    });
    showWalk();
}

QWidget *SequencePanel::makeSampleControls()
{
    Document &document = m_bench.document;
    auto *row = new QHBoxLayout(new QWidget);
    row->setContentsMargins({});
    row->setSpacing(4);
    const auto addBox = [&](const QString &name, const QString &toolTip, int SampleSettings::*setting, int least,
                            int greatest) {
        auto *box = new QSpinBox;
        describe(box, name, toolTip);
        box->setRange(least, greatest);
        box->setSpecialValueText(setting == &SampleSettings::length ? tr("auto") : QString());
        box->setKeyboardTracking(false);
        box->setButtonSymbols(QSpinBox::NoButtons);
        box->setFocusPolicy(Qt::StrongFocus);
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->addWidget(new QLabel(name));
        row->addWidget(box, setting == &SampleSettings::length ? 3 : 2);
        connect(box, &QSpinBox::valueChanged, this, [&document, name, setting](int value) {
            document.edit(
                tr("Set %1").arg(name), [&](Project &project) { project.sample.*setting = value; },
                Document::Merge::WithinGesture);
        });
        connect(box, &QSpinBox::editingFinished, box, &QWidget::clearFocus);
        connect(&document, &Document::changed, box, [&document, box, setting] {
            const QSignalBlocker blocker(box);
            box->setValue(document.project().sample.*setting);
        });
    };
    addBox(tr("Length"), tr("The number of steps to sample. With 0 it is automatic, and longer for slower chains."),
           &SampleSettings::length, 0, SampleSettings::MaxLength);
    addBox(tr("Seed"), tr("The same seed gives the same sample"), &SampleSettings::seed, 0,
           std::numeric_limits<int>::max());
    QToolButton *resample = flatButton(tr("Resample"), tr("Draw again with the next seed"));
    row->addWidget(resample);
    QToolButton *independent = flatButton(tr("Independent run"), tr("Show the independent run beneath"));
    independent->setCheckable(true);
    row->addWidget(independent);
    connect(independent, &QToolButton::toggled, &m_bench.sampling, &Sampling::setWithIndependent);
    connect(resample, &QToolButton::clicked, this, [&document] {
        document.edit(tr("Resample"), [](Project &project) {
            project.sample.seed = project.sample.seed % std::numeric_limits<int>::max() + 1;
        });
    });

    return row->parentWidget();
}

void SequencePanel::refresh()
{
    const auto &sequences = m_bench.sampling.value();
    if (sequences != m_plotted.lock() || !sequences || m_isPlottedDark != theme::isDark())
        m_mean->setChart(sequences ? chartOf(*sequences) : LineChart());
    m_plotted = sequences;
    m_isPlottedDark = theme::isDark();
    if (!sequences || !m_bench.timeline.obstacle().isEmpty()) {
        setExplanation(tr("The two chains, run together."));
        return;
    }
    const int last = m_bench.walk.isOut() ? std::min(m_bench.walk.step(), sequences->pairs.length() - 1)
                                          : sequences->pairs.length() - 1;
    setExplanation(summaryOfSample(*sequences, last));
}

QString SequencePanel::subjectOf(const Figure & /*figure*/) const
{
    return tr("The chains run together, with seed %1. %2")
        .arg(QString::number(m_bench.document.project().sample.seed), explanation());
}

QString SequencePanel::ownObstacle() const
{
    return m_bench.timeline.step()->coupling ? QString() : tr("This method gives no way to run the chains together.");
}

} // namespace lockstep
