#include "ui/panels/GainPanel.h"

#include "ui/panels/GainChart.h"
#include "ui/panels/MeetingChart.h"
#include "ui/plots/LinePlot.h"
#include "ui/style/Glossary.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

namespace lockstep {

GainPanel::GainPanel(Workbench &bench)
    : Panel(bench, "gain", tr("Gain trajectory")),
      m_switch(new ViewSwitch({{tr("Cost"), tr("The cost and its lower bound")},
                               {tr("Baselines"), tr("The same, beside the costs of simpler couplings")},
                               {tr("Log gap"), tr("Their difference, on a logarithmic scale")},
                               {tr("Meeting"), tr("How soon the two copies of the chain meet")}})),
      m_plot(new LinePlot), m_step(flatButton(tr("Step Through"), tr("Follow the method from its first step")))
{
    describe(m_plot, tr("Trajectory"), tr("Click to move to that step"));
    setContent(m_plot);
    addControl(m_switch);
    addControl(m_step);
    connect(m_step, &QToolButton::clicked, this, &GainPanel::steppingRequested);
    connect(m_switch, &ViewSwitch::switched, this, &GainPanel::showView);
    connect(m_plot, &LinePlot::chosen, this, [this](double iteration) {
        if (m_switch->current() != Meet)
            m_bench.timeline.seek(qRound(2 * (iteration - 1)));
    });
    connect(&bench.baselines, &BaselineFinder::changed, this, &GainPanel::showView);
    connect(&bench.meetings, &Meetings::changed, this, &GainPanel::showView);
    followTimeline();
}

bool GainPanel::showsMeeting() const
{
    return m_switch->current() == Meet;
}

void GainPanel::showNextView()
{
    m_switch->showNext();
}

void GainPanel::preferMeeting(bool prefers)
{
    if (m_switch->current() == (prefers ? Cost : Meet) && (!prefers || m_bench.meetings.isPossible()))
        m_switch->setCurrent(prefers ? Meet : Cost);
}

void GainPanel::offerStepping(bool offers)
{
    m_step->setVisible(offers);
}

void GainPanel::refresh()
{
    m_switch->setAvailable(Meet, m_bench.meetings.isPossible());
    // One step is no trajectory, so a method that does not iterate is shown among the others.
    const bool isSingle = !isIterative(m_bench.timeline.options().method);
    if (std::exchange(m_wasSingle, isSingle) != isSingle && m_switch->current() == (isSingle ? Cost : WithBaselines))
        m_switch->setCurrent(isSingle ? WithBaselines : Cost);
    showView();
}

QString GainPanel::subjectOf(const Figure & /*figure*/) const
{
    return std::array{tr("The cost and its lower bound, by iteration"),
                      tr("The cost, its lower bound and the baselines, by iteration"),
                      tr("The cost less its lower bound, by iteration"),
                      tr("The probability of not yet having met, with the mean times")}[m_switch->current()];
}

QString GainPanel::ownObstacle() const
{
    const Meetings &meetings = m_bench.meetings;
    if (m_switch->current() != Meet && m_bench.timeline.isResumed())
        return tr("This answer was reached from the last one. Press Solve for the method's own steps, or Home to take "
                  "them one by one.");
    if (m_switch->current() != Meet)
        return m_bench.timeline.step()->gain < Infinity ? QString()
                                                        : tr("The total is infinite, so there is nothing to plot.");
    if (meetings.value())
        return {};
    return meetings.failure().isEmpty() ? tr("Following the two copies…") : meetings.failure();
}

void GainPanel::showView()
{
    const Timeline &timeline = m_bench.timeline;
    const bool showsMeeting = m_switch->current() == Meet;
    m_bench.meetings.setWanted(showsMeeting);
    updateVeil();
    setTitle(showsMeeting ? tr("Not yet met") : timeline.hasStart() ? tr("Cost trajectory") : tr("Gain trajectory"));
    if (showsMeeting) {
        setExplanation(tr("Its chance at each step, with the mean time."));
        m_plot->setChart(m_bench.meetings.value() ? meetingChart(*m_bench.meetings.value()) : LineChart());
        m_plot->setMarker(std::nullopt);
        return;
    }
    const bool showsGap = m_switch->current() == Gap;
    setExplanation(showsGap ? tr("By iteration: the most that is left to save.")
                            : tr("%1 and its lower bound, by iteration.").arg(timeline.words(&ObjectiveWords::cost)));
    LineChart chart = gainChart(timeline.history(), timeline.objective(), showsGap);
    if (const auto baselines = m_bench.baselines.baselines(); baselines && m_switch->current() == WithBaselines)
        chart.levels = levelsOf(*baselines, timeline.problem()->isHidden());
    QString names;
    for (const Curve &curve : chart.curves)
        names += curve.name + ' ';
    for (const Level &level : chart.levels)
        names += level.name + ' ';
    m_plot->setToolTip(tr("Click to move to that step.<br>%1").arg(definitionsFor(names)));
    m_plot->setChart(std::move(chart));
    m_plot->setMarker(timeline.history().size() > 0 && !timeline.isAtAnswer()
                          ? std::optional(iterationAt(timeline.position()))
                          : std::nullopt);
}

} // namespace lockstep
