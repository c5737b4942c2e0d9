#include "ui/panels/InspectorPanel.h"

#include "ui/panels/CouplingViews.h"
#include "ui/panels/LazyRefresh.h"
#include "ui/panels/PairView.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/Marks.h"
#include "ui/session/OwnPlans.h"
#include "ui/session/Questions.h"
#include "ui/style/Theme.h"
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
          {{tr("Moves"), tr("Where the pair goes next")}, {tr("Emits"), tr("What the pair emits together")}})),
      m_draw(flatButton(tr("Draw a Number"), tr("See how one random number moves both chains"))),
      m_turn(flatButton(tr("Your Turn"), tr("Edit the plans yourself, and try to reach the optimum (Ctrl+U)"))),
      m_endTurn(
          flatButton(tr("End Your Turn"), tr("Drop your coupling, and go back to the answer. Undo brings it back."))),
      m_lazy(new LazyRefresh(widget(), [this] { showPair(); }))
{
    auto *moves = new QVBoxLayout(new QWidget);
    moves->setContentsMargins(0, theme::Gap / 2, 0, 0);
    moves->setSpacing(theme::Gap / 2);
    moves->addWidget(m_view, 1);
    m_sentence->setObjectName("sentence");
    moves->addWidget(m_sentence);
    moves->addWidget(m_ownControls);
    auto *views = new QStackedWidget;
    views->addWidget(moves->parentWidget());
    views->addWidget(m_emission);
    setContent(views);
    m_emission->setObjectName("emissionPlan");
    for (QWidget *control : std::initializer_list<QWidget *>{m_switch, m_draw, m_turn, m_endTurn})
        addControl(control);
    for (Figure *figure : m_view->findChildren<Figure *>())
        connect(figure, &Figure::menuOpening, this, &InspectorPanel::offerStartAtPair);

    connect(m_turn, &QToolButton::clicked, this, &InspectorPanel::takeTurn);
    connect(m_endTurn, &QToolButton::clicked, this, [this] { endOwnCoupling(m_bench); });
    connect(m_draw, &QToolButton::clicked, m_view, &PairView::drawNumber);
    connect(m_switch, &ViewSwitch::switched, views, &QStackedWidget::setCurrentIndex);
    connect(m_switch, &ViewSwitch::switched, this, &InspectorPanel::refresh);
    connect(&bench.spotlight, &Spotlight::changed, this, &InspectorPanel::refresh);
    connect(this, &Panel::themeChanged, m_view, &PairView::refresh);
    connect(this, &QDockWidget::visibilityChanged, this, [this](bool isInFront) {
        if (isInFront)
            m_lazy->flush();
    });
    followTimeline();
}

QWidget *InspectorPanel::makeOwnControls()
{
    auto *row = new QHBoxLayout(new QWidget);
    row->setContentsMargins({});
    row->setSpacing(theme::Gap / 2);
    const auto add = [this, row](const QString &text, const QString &toolTip, const std::function<void()> &act) {
        QToolButton *button = flatButton(text, toolTip);
        row->addWidget(button);
        connect(button, &QToolButton::clicked, this, act);
        return button;
    };
    add(tr("Hint"), tr("Go to the pair that has most to save"), [this] {
        hintAtOwnPlan(m_bench);
        m_hintedPair = m_bench.spotlight.pair();
        refresh();
    });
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
    QToolButton *again = add(tr("Reset ▾"), tr("Begin again from other plans"), [] {});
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

void InspectorPanel::offerStartAtPair(QMenu *menu)
{
    const int pair = m_bench.spotlight.pair();
    if (pair < 0 || !veilText().isEmpty())
        return;
    const int n = m_bench.timeline.problem()->y().size();
    menu->addAction(tr("&Start Here"), this, [this, pair, n] { startAt(m_bench, Focus::onPair(pair / n, pair % n)); });
    menu->addSeparator();
}

void InspectorPanel::refresh()
{
    m_lazy->request();
}

void InspectorPanel::resizeEvent(QResizeEvent *event)
{
    Panel::resizeEvent(event);
    refresh();
}

void InspectorPanel::showPair()
{
    const Timeline &timeline = m_bench.timeline;
    const bool isHidden = timeline.problem() && timeline.problem()->emissions();
    const int pair = m_bench.spotlight.pair();
    m_switch->setVisible(isHidden);
    m_switch->setAvailable(1, isHidden);
    const bool showsEmissions = pair >= 0 && m_switch->current() == 1;
    const bool isWide = width() >= 36 * fontMetrics().height();
    m_draw->setVisible(story().cut && !showsEmissions && (isWide || !isHidden));
    showTurn(pair, isWide);
    m_emission->setData(showsEmissions ? emissionMap(*timeline.problem(), pair) : HeatmapData());
    if (pair < 0) {
        setTitle(tr("Pair"));
        setExplanation(tr("Its plan: where it goes next. Click any pair."));
        return;
    }
    setTitle((!isWide || showsEmissions ? tr("Pair %1")
                  : timeline.isAtOwn()  ? tr("Your plan for %1")
                  : story().after       ? tr("Why the plan of %1 changes")
                                        : tr("The plan of %1"))
                 .arg(pairName(*timeline.problem(), pair)));
    setExplanation(
        showsEmissions
            ? tr("What it emits, at a mean cost of %1.").arg(shownNumber(timeline.problem()->cost().values()[pair]))
            : explanationOf(pair));
}

void InspectorPanel::showTurn(int pair, bool isWide)
{
    const Timeline &timeline = m_bench.timeline;
    const bool isAtOwn = timeline.isAtOwn() && pair >= 0;
    if (!isAtOwn || pair != m_hintedPair)
        m_hintedPair = -1;
    m_turn->setVisible(timeline.canSolve() && !timeline.beginsWithOwn());
    m_endTurn->setVisible(timeline.beginsWithOwn());
    m_ownControls->setVisible(timeline.isAtOwn());
    m_sentence->setVisible(isAtOwn || !story().cut);
    m_sentence->setLines((isWide ? 2 : 3) - (isAtOwn ? 1 : 0));
    m_sentence->setText(isAtOwn ? adviceOnOwnPlan(timeline, pair, m_hintedPair >= 0) : story().sentence);
}

/// How to read the picture, as fully as there is room for after any remark on this pair.
QString InspectorPanel::explanationOf(int pair) const
{
    const std::vector<int> &changed = m_bench.spotlight.changedPairs();
    const auto place = std::ranges::find(changed, pair) - changed.begin();
    const QString standing = story().after && changed.size() > 1 && place < std::ssize(changed)
        ? tr("New plan %1 of %2; N shows the next.").arg(place + 1).arg(changed.size())
        : whyNoMass(m_bench.timeline, pair);
    const QString remark = (standing + ' ' + story().omission).trimmed();
    const std::optional<CutPlan> &cut = story().cut;
    if (!cut)
        return remark.isEmpty() ? tr("Its plan: where it goes next. Click any pair.") : remark;
    const bool isBias = !m_bench.timeline.hasStart() && !gainDecidesAt(m_bench.timeline, pair);
    const QString height = isBias ? tr("bias, the extra cost ahead") : cut->quantity;
    QStringList choices{
        tr("Width is probability and height is %1, so the shaded area is the expected %2.").arg(height, cut->quantity),
        tr("Width is probability, and height is %1.").arg(height),
        tr("Width is probability, and height is %1.").arg(cut->quantity)};
    for (QString &choice : choices)
        choice = (choice + ' ' + remark).trimmed();
    const QString fitting =
        firstThatFits(choices, theme::font(theme::Type::Caption, font()), width() - 3 * theme::Margin);
    return !fitting.isEmpty() ? fitting : remark.isEmpty() ? choices.back() : remark;
}

QString InspectorPanel::subjectOf(const Figure &figure) const
{
    return tr("Pair %1. %2. %3")
        .arg(pairName(*m_bench.timeline.problem(), m_bench.spotlight.pair()), figure.accessibleName(),
             story().omission);
}

QString InspectorPanel::ownObstacle() const
{
    if (m_bench.timeline.hasHorizon())
        return tr("Over a fixed span, a pair has another plan at each step. Step shows how they are found.");
    return m_bench.timeline.step()->coupling ? QString() : tr("This method makes no plans for the next step.");
}

} // namespace lockstep
