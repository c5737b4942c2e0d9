#include "ui/shell/Readout.h"

#include "ui/playback/Timeline.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/TextLabel.h"

#include <QHBoxLayout>
#include <QLabel>

namespace lockstep {
namespace {

struct Standing {
    QString words;
    QColor (*colour)();
};

Standing standingOf(const Timeline &timeline)
{
    if (!timeline.canSolve())
        return {Readout::tr("not ready"), theme::mutedInk};
    if (!timeline.obstacle().isEmpty() && timeline.hasFailed())
        return {Readout::tr("no answer"), theme::bad};
    if (!timeline.obstacle().isEmpty() && timeline.isSolving())
        return {Readout::tr("solving…"), theme::caution};
    if (!timeline.obstacle().isEmpty())
        return {timeline.problem() && !timeline.isCurrent() ? Readout::tr("out of date") : Readout::tr("not solved"),
                theme::caution};
    if (!timeline.isAtAnswer())
        return {timeline.wasStopped() ? Readout::tr("stopped") : Readout::tr("so far"), theme::caution};
    switch (timeline.solution()->status) {
    case Status::Optimal:
        return {Readout::tr("✓ optimal"), theme::good};
    case Status::Converged:
        if (isIterative(timeline.options().method))
            return {Readout::tr("converged"), theme::mutedInk};
        return {timeline.step()->coupling ? Readout::tr("a baseline") : Readout::tr("not a coupling"), theme::mutedInk};
    case Status::IterationLimit:
        return {Readout::tr("iteration limit"), theme::bad};
    default:
        return {Readout::tr("stalled"), theme::bad};
    }
}

} // namespace

Readout::Readout(const Timeline &timeline)
    : m_cost(new TextLabel(1, 1.35)), m_status(new TextLabel), m_bound(new TextLabel(1, 0.85))
{
    auto *standing = new QVBoxLayout;
    standing->setSpacing(0);
    standing->addWidget(m_status);
    standing->addWidget(m_bound);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 0, 8, 0);
    layout->setSpacing(8);
    layout->addWidget(new QLabel(tr("Long-run cost")));
    layout->addWidget(m_cost);
    layout->addLayout(standing);
    for (TextLabel *label : {m_cost, m_status, m_bound}) {
        label->setBold(label != m_bound);
        label->setSnug();
    }
    m_bound->setColour(theme::mutedInk);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    connect(&timeline, &Timeline::changed, this, [this, &timeline] { refresh(timeline); });
    refresh(timeline);
}

QString Readout::cost() const
{
    return m_cost->text();
}

QString Readout::status() const
{
    return m_status->text();
}

void Readout::refresh(const Timeline &timeline)
{
    const Step *const step = timeline.obstacle().isEmpty() ? timeline.step() : nullptr;
    const Standing standing = standingOf(timeline);
    m_cost->setText(step ? shownNumber(step->gain, 6) : "—");
    m_status->setText(standing.words);
    m_status->setColour(standing.colour);
    m_bound->setText(step && std::isfinite(step->lowerBound) ? tr("lower bound %1").arg(shownNumber(step->lowerBound))
                                                             : QString());
    setToolTip(
        step ? plainToolTip(tr("Cost (gain g): %1\nLower bound: %2\nTime in the solver: %3 s")
                                .arg(shownNumber(step->gain, 15),
                                     std::isfinite(step->lowerBound) ? shownNumber(step->lowerBound, 15) : tr("none"),
                                     shownNumber(step->seconds, 2)))
             : QString());
}

} // namespace lockstep
