#include "ui/panels/ProofPanel.h"

#include "ui/panels/ProofView.h"
#include "ui/playback/Captions.h"
#include "ui/plots/Marks.h"
#include "ui/plots/ProofBarsView.h"
#include "ui/style/Theme.h"
#include "ui/widgets/ViewSwitch.h"

namespace lockstep {

ProofPanel::ProofPanel(Workbench &bench)
    : Panel(bench, "proof", tr("Proof")), m_view(new ProofView(bench)),
      m_switch(new ViewSwitch({{tr("This iteration"), tr("Its bars, and a run that shows why the lowest is a bound")},
                               {tr("Every iteration"), tr("How the iterations level the bars")}}))
{
    setContent(m_view);
    addControl(m_switch);
    connect(m_switch, &ViewSwitch::switched, this, [this](int view) { m_view->setShowsEveryIteration(view == 1); });
    followTimeline();
}

QStringList ProofPanel::explanations() const
{
    const QString claim = tr("No Markovian coupling costs less than the lowest bar.");
    return {barCaption(m_bench.timeline) + ' ' + claim, claim, tr("The lowest bar is a bound.")};
}

void ProofPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    if (timeline.step()) {
        const bool hasSeveral = canShowProof(timeline) && timeline.history().size() > 2;
        m_switch->setAvailable(1, hasSeveral);
        m_switch->setVisible(hasSeveral);
    }
    setExplanation(
        firstThatFits(explanations(), theme::font(theme::Type::Caption, font()), width() - 3 * theme::Margin));
}

void ProofPanel::resizeEvent(QResizeEvent *event)
{
    Panel::resizeEvent(event);
    refresh();
}

QString ProofPanel::subjectOf(const Figure &figure) const
{
    return qobject_cast<const ProofBarsView *>(&figure)
        ? explanations().front()
        : tr("Why the lowest bar is a bound on the mean cost of the runs.");
}

QString ProofPanel::ownObstacle() const
{
    if (m_bench.timeline.hasHorizon() || m_bench.timeline.paysOnce())
        return tr("The potentials of each plan prove this cost too, but they have no picture here. The trajectory "
                  "shows their bound.");
    return m_bench.timeline.step()->coupling ? QString() : tr("This method makes no plans, and so has no proof.");
}

} // namespace lockstep
