#include "ui/panels/ArrowsPanel.h"

#include "ui/panels/ExplainingViews.h"
#include "ui/playback/Explanations.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QListWidget>
#include <QToolButton>
#include <QVBoxLayout>

namespace lockstep {

ArrowsPanel::ArrowsPanel(Workbench &bench)
    : Panel(bench, "arrows", tr("Arrows that matter")),
      m_list(described(new QListWidget, tr("Arrows that matter"), tr("Click one to find it in its chain"))),
      m_notices(new TextLabel(3, 0.88)),
      m_try(flatButton(tr("Try It"), tr("Raise the chosen arrow by that much, and see what the cost does")))
{
    m_list->setFrameShape(QFrame::NoFrame);
    m_list->setWordWrap(true);
    m_list->setIconSize(QSize(1, 1) * (fontMetrics().height() - 2));
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->setFocusPolicy(Qt::TabFocus);
    m_list->setMinimumSize(100, 60);
    m_notices->setColour(theme::mutedInk);
    auto *layout = new QVBoxLayout(new QWidget);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(m_list, 1);
    layout->addWidget(m_notices);
    setContent(layout->parentWidget());
    setExplanation(tr("The largest first. A state's other arrows give way, as in a drag."));
    addControl(m_try);

    connect(this, &QDockWidget::visibilityChanged, &bench.arrows, &EffectsFinder::setWanted);
    connect(&bench.arrows, &EffectsFinder::changed, this, &ArrowsPanel::showEffects);
    connect(this, &Panel::themeChanged, this, &ArrowsPanel::showEffects);
    connect(&bench.timeline, &Timeline::invalidated, this, [this] { m_trial.reset(); });
    connect(&bench.selection, &Selection::pickChanged, this, &ArrowsPanel::showPick);
    connect(m_list, &QListWidget::currentRowChanged, this, &ArrowsPanel::pick);
    connect(m_try, &QToolButton::clicked, this, &ArrowsPanel::tryArrow);
    followTimeline();
    showEffects();
}

void ArrowsPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    if (!m_trial || !timeline.isCurrent() || !timeline.isAtAnswer())
        return;
    const double before = m_trial->before;
    const double after = timeline.step()->gain;
    const int digits = digitsToTellApart(before, after, 3) + 1;
    const bool hasHeld = std::abs(after - before - m_trial->foretold) <= std::abs(m_trial->foretold) / 4;
    const QString outcome = tr("The cost went from %1 to %2, a change of %3 where %4 was foretold.")
                                .arg(shownNumber(before, digits), shownNumber(after, digits),
                                     shownNumber(after - before, 2), shownNumber(m_trial->foretold, 2));
    m_bench.say({hasHeld ? Message::Kind::Success : Message::Kind::Notice,
                 outcome + ' '
                     + (hasHeld ? tr("Undo takes it back.") : tr("A slope holds only until the best plans change."))});
    m_trial.reset();
}

QString ArrowsPanel::ownObstacle() const
{
    if (!m_effects || !m_effects->ranked.empty())
        return m_bench.arrows.obstacle();
    return tr("No small change to one arrow is known to move this cost.") + ' ' + joinedSentences(m_effects->notices);
}

void ArrowsPanel::showEffects()
{
    const QSignalBlocker blocker(m_list);
    m_effects = m_bench.arrows.value();
    m_list->clear();
    m_notices->setText(m_effects ? joinedSentences(m_effects->notices) : QString());
    m_try->setEnabled(m_effects && !m_effects->ranked.empty());
    if (m_effects) {
        for (const ArrowEffects::Ranked &arrow : m_effects->ranked) {
            auto *item =
                new QListWidgetItem(effectSentence(*m_bench.timeline.problem(), arrow, m_effects->step), m_list);
            item->setData(Qt::DecorationRole, scaleOf(*m_effects).colourOf(arrow.ofRaising));
        }
    }
    showPick();
    updateVeil();
}

void ArrowsPanel::showPick()
{
    const QSignalBlocker blocker(m_list);
    m_list->setCurrentRow(-1);
    for (int row = 0; row < m_list->count(); ++row)
        if (const auto &arrow = m_effects->ranked[row];
            m_bench.selection.picked().in(arrow.side) == Spot{arrow.from, arrow.to})
            m_list->setCurrentRow(row);
}

void ArrowsPanel::pick(int row)
{
    if (row < 0)
        return;
    const ArrowEffects::Ranked &arrow = m_effects->ranked[row];
    Focus focus;
    focus.in(arrow.side) = {arrow.from, arrow.to};
    m_bench.selection.reveal(focus);
}

void ArrowsPanel::tryArrow()
{
    if (!m_bench.timeline.isCurrent())
        return;
    const int row = std::max(m_list->currentRow(), 0);
    const ArrowEffects::Ranked arrow = m_effects->ranked[row];
    const Trial trial{m_bench.timeline.step()->gain, arrow.ofRaising};
    const double raised = m_bench.document.chain(arrow.side).probability(arrow.from, arrow.to) + m_effects->step;
    pick(row);
    m_bench.document.edit(tr("Raise Arrow"), [&](Project &project) {
        project.editRow(arrow.side, arrow.from).rebalance(arrow.to, raised);
    });
    m_trial = trial;
    if (!m_bench.timeline.isSolving())
        m_bench.timeline.solve();
}

} // namespace lockstep
