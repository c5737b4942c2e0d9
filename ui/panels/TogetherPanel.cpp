#include "ui/panels/TogetherPanel.h"

#include "ui/panels/TogetherView.h"
#include "ui/session/OwnPlans.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include <QActionGroup>
#include <QMenu>
#include <QToolButton>

namespace lockstep {

TogetherPanel::TogetherPanel(Workbench &bench)
    : Panel(bench, "together", tr("Together")),
      m_play(flatButton(tr("Walk"), tr("Start or pause the walkers (W). Shift+W takes one step."))),
      m_speeds(new QMenu(tr("Walkers' Spee&d"), this))
{
    auto *view = new TogetherView(bench);
    view->setToolTip(tr("%1. Right-click for their speed.").arg(view->toolTip()));
    setContent(view);
    offerStartIn(view);
    m_play->setMinimumWidth(4 * fontMetrics().height());
    addControl(makeRivals());

    addControl(m_play);
    addSpeeds();

    Walk &walk = bench.walk;

    connect(m_play, &QToolButton::clicked, this, [this] { setPlaying(!m_isPlaying); });
    connect(&walk, &Walk::finished, this, [this] { setPlaying(false); });
    connect(view, &Figure::menuOpening, this, [this](QMenu *menu) {
        menu->addAction(tr("One Step\tShift+W"), this, &TogetherPanel::takeStep);
        menu->addMenu(m_speeds);
    });
    connect(this, &QDockWidget::visibilityChanged, this, [this](bool isSeen) {
        m_isSeen = isSeen;
        refresh();
    });
    connect(&bench.sampling, &Sampling::changed, this, &TogetherPanel::refresh);
    connect(&bench.document, &Document::changed, &walk, [&walk](const Changes &changes) {
        if (changes.isNewProject || changes.sample)
            walk.putAway();
    });
    followTimeline();
}

void TogetherPanel::addSpeeds()
{
    auto *group = new QActionGroup(this);
    for (const auto &[title, speed] :
         {std::pair{tr("&Slow"), Walk::SlowSpeed}, {tr("&Brisk"), 6.0}, {tr("&Fast"), 50.0}}) {
        QAction *action = m_speeds->addAction(title, this, [this, chosen = speed] { m_bench.walk.setSpeed(chosen); });
        action->setCheckable(true);
        group->addAction(action)->setChecked(speed == Walk::SlowSpeed);
    }
}

QWidget *TogetherPanel::makeRivals()
{
    Document &document = m_bench.document;
    const auto labelOf = [&document](Rival rival) {
        return (rival == Rival::Family ? tr("vs. %1 (textbook)") : tr("vs. %1"))
            .arg(titleOf(rival, document.project()));
    };
    QList<ViewSwitch::Choice> choices;
    for (int rival = 0; rival < std::ssize(OwnCoupling::BasisNames); ++rival)
        choices.push_back({labelOf(static_cast<Rival>(rival)), explanationOf(static_cast<Rival>(rival))});
    auto *rivals = described(new ViewSwitch(choices), tr("Rival"), tr("The coupling to run beside the best one"));
    rivals->menu()->addSeparator();
    rivals->menu()->addAction(tr("&Edit This Coupling"), this, [this, &document] {
        if (beginOwnCoupling(m_bench, rivalOf(document.project())))
            emit turnTaken();
    });
    connect(rivals, &ViewSwitch::switched, this, [&document](int rival) {
        document.edit(tr("Choose Rival"),
                      [rival](Project &project) { project.sample.rival = static_cast<Rival>(rival); });
    });
    connect(&document, &Document::changed, rivals, [rivals, labelOf, &document] {
        const QSignalBlocker blocker(rivals);
        const std::vector<Rival> offered = rivalsFor(document.project());
        for (int rival = 0; rival < std::ssize(OwnCoupling::BasisNames); ++rival)
            rivals->setAvailable(rival, std::ranges::count(offered, static_cast<Rival>(rival)) > 0);
        rivals->setLabel(static_cast<int>(Rival::Family), labelOf(Rival::Family));
        rivals->setCurrent(static_cast<int>(rivalOf(document.project())));
        rivals->setVisible(offered.size() > 1);
    });
    return rivals;
}

void TogetherPanel::setPlaying(bool playing)
{
    m_isPlaying = playing;
    m_play->setText(playing ? tr("Pause") : tr("Walk"));
    m_play->setAccessibleName(m_play->text());
    refresh();
}

void TogetherPanel::takeStep()
{
    setPlaying(false);
    if (veilText().isEmpty())
        m_bench.walk.moveTo(m_bench.walk.step() + 1);
}

void TogetherPanel::setCovered(bool covered)
{
    m_isCovered = covered;
    refresh();
}

void TogetherPanel::refresh()
{
    const bool moves =
        m_isPlaying && m_isSeen && !m_isCovered && m_bench.sampling.value() && m_bench.timeline.obstacle().isEmpty();
    if (moves != m_bench.walk.isMoving())
        m_bench.walk.setMoving(moves);
}

QString TogetherPanel::ownObstacle() const
{
    return whyNoRun(m_bench.timeline);
}

QString TogetherPanel::subjectOf(const Figure & /*figure*/) const
{
    return tr("The walkers at step %1 of the run with seed %2")
        .arg(m_bench.walk.step())
        .arg(m_bench.document.project().sample.seed);
}

} // namespace lockstep
