#include "ui/panels/InspectorPanel.h"

#include "ui/panels/CouplingViews.h"
#include "ui/panels/PairView.h"
#include "ui/plots/Heatmap.h"
#include "ui/session/OwnPlans.h"
#include "ui/session/Questions.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"
#include "ui/widgets/ViewSwitch.h"

#include <QStackedWidget>
#include <QToolButton>
#include <QVBoxLayout>

namespace lockstep {

InspectorPanel::InspectorPanel(Workbench &bench)
    : Panel(bench, "inspector", tr("Pair")), m_view(new PairView(bench)), m_sentence(new TextLabel(3)),
      m_ownControls(makeOwnControls()), m_emission(described(new Heatmap(Heatmap::Size::Full), tr("Emission plan"),
                                                             tr("The probability of each pair of symbols"))),
      m_switch(new ViewSwitch(
          {{tr("Moves"), tr("Where the pair goes next")}, {tr("Emits"), tr("What the pair emits together")}}))
{
    auto *moves = new QVBoxLayout(new QWidget);
    moves->setContentsMargins({});
    moves->setSpacing(1);
    moves->addWidget(m_view, 1);
    moves->addWidget(m_sentence);
    moves->addWidget(m_ownControls);
    auto *views = new QStackedWidget;
    views->addWidget(moves->parentWidget());
    views->addWidget(m_emission);
    setContent(views);
    m_emission->setObjectName("emissionPlan");
    QToolButton *turn =
        flatButton(tr("Your Turn"), tr("Edit the plans yourself, and try to reach the optimum (Ctrl+U)"));
    QToolButton *start = flatButton(tr("Start Here"), tr("Count the cost from this pair (Ctrl+H)"));
    for (QWidget *control : std::initializer_list<QWidget *>{m_switch, turn, start})
        addControl(control);

    connect(turn, &QToolButton::clicked, this, &InspectorPanel::takeTurn);
    connect(start, &QToolButton::clicked, this, [this] {
        const int n = m_bench.timeline.problem()->y().size();
        startAt(m_bench, Focus::onPair(m_bench.spotlight.pair() / n, m_bench.spotlight.pair() % n));
    });
    connect(&bench.timeline, &Timeline::changed, this, [this, turn, start] {
        start->setEnabled(m_bench.timeline.obstacle().isEmpty() && ownObstacle().isEmpty());
        turn->setEnabled(m_bench.timeline.canSolve() && !m_bench.timeline.isAtOwn());
    });
    connect(m_switch, &ViewSwitch::switched, views, &QStackedWidget::setCurrentIndex);
    connect(m_switch, &ViewSwitch::switched, this, &InspectorPanel::refresh);
    connect(&bench.spotlight, &Spotlight::changed, this, &InspectorPanel::refresh);
    connect(this, &Panel::themeChanged, m_view, &PairView::refresh);
    followTimeline();
}

QWidget *InspectorPanel::makeOwnControls()
{
    auto *row = new QHBoxLayout(new QWidget);
    row->setContentsMargins({});
    row->setSpacing(0);
    const auto add = [this, row](const QString &text, const QString &toolTip, const std::function<void()> &act) {
        QToolButton *button = flatButton(text, toolTip);
        row->addWidget(button);
        connect(button, &QToolButton::clicked, this, act);
        return button;
    };
    add(tr("Hint"), tr("Go to the pair that has most to save"), [this] { hintAtOwnPlan(m_bench); });
    add(tr("Improve This Pair"), tr("Give it the plan with the least expected bias"),
        [this] { improveOwnPlan(m_bench, m_bench.spotlight.pair()); });
    add(tr("Let the Method Finish"), tr("Go on from your coupling. Home comes back to it."),
        [this] { m_bench.timeline.seekEnd(); });
    row->addStretch();
    auto *bases = new QMenu(this);
    const std::array titles{tr("&Independent Plans"), tr("&One-Step Plans"), tr("The &Same Random Number for Both")};
    for (int basis = 0; basis < std::ssize(titles); ++basis)
        bases->addAction(titles[basis], this,
                         [this, basis] { beginOwnCoupling(m_bench, static_cast<OwnCoupling::Basis>(basis)); });
    bases->addSeparator();
    bases->addAction(tr("&Discard Your Coupling"), this, [this] { endOwnCoupling(m_bench); });
    QToolButton *again = add(tr("Reset ▾"), tr("Begin again from other plans, or end your turn"), [] {});
    again->setMenu(bases);
    again->setPopupMode(QToolButton::InstantPopup);
    return row->parentWidget();
}

const PairStory &InspectorPanel::story() const
{
    return m_view->story();
}

void InspectorPanel::takeTurn()
{
    if (m_bench.timeline.beginsWithOwn())
        m_bench.timeline.seek(0);
    else
        beginOwnCoupling(m_bench, m_bench.document.project().own.value_or(OwnCoupling()).basis);
    m_switch->setCurrent(0);
    if (m_bench.document.project().own)
        emit turnTaken();
}

void InspectorPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const bool isHidden = timeline.problem() && timeline.problem()->emissions();
    const int pair = m_bench.spotlight.pair();
    m_switch->setVisible(isHidden);
    m_switch->setAvailable(1, isHidden);
    m_ownControls->setVisible(timeline.isAtOwn());
    m_sentence->setText(story().sentence);
    m_emission->setData(pair >= 0 && m_switch->current() == 1 ? emissionMap(*timeline.problem(), pair) : HeatmapData());
    setTitle(pair < 0 ? tr("Pair") : tr("Pair %1").arg(pairName(*timeline.problem(), pair)));

    const std::vector<int> &changed = m_bench.spotlight.changedPairs();
    const auto place = std::ranges::find(changed, pair) - changed.begin();
    QString remark = pair < 0 ? QString() : (whyNoMass(timeline, pair) + ' ' + story().omission).trimmed();
    if (story().after && changed.size() > 1 && place < std::ssize(changed))
        remark = tr("New plan %1 of %2, by saving; N shows the next. %3")
                     .arg(QString::number(place + 1), QString::number(changed.size()), story().omission);
    if (pair >= 0 && m_switch->current() == 1)
        remark = tr("What it emits, at a mean cost of %1.").arg(shownNumber(timeline.problem()->cost().values()[pair]));
    setExplanation(remark.isEmpty() ? tr("Its plan: where it goes next. Click any pair.") : remark);
}

QString InspectorPanel::subjectOf(const Figure &figure) const
{
    return tr("Pair %1. %2. %3")
        .arg(pairName(*m_bench.timeline.problem(), m_bench.spotlight.pair()), figure.accessibleName(),
             story().omission);
}

QString InspectorPanel::ownObstacle() const
{
    return m_bench.timeline.step()->coupling ? QString() : tr("This method makes no plans for the next step.");
}

} // namespace lockstep
