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
    if (!timeline.obstacle().isEmpty())
        return {timeline.isSolving()                              ? Readout::tr("solving…")
                    : timeline.problem() && !timeline.isCurrent() ? Readout::tr("out of date")
                                                                  : Readout::tr("not solved"),
                theme::caution};
    const double lowerBound = timeline.step()->lowerBound;
    const QString bound = std::isfinite(lowerBound) ? Readout::tr("optimum ≥ %1").arg(shownNumber(lowerBound))
                                                    : Readout::tr("no coupling");
    if (!timeline.isAtAnswer())
        return {(timeline.wasStopped() ? Readout::tr("stopped; %1") : Readout::tr("so far; %1")).arg(bound),
                theme::caution};
    switch (timeline.solution()->status) {
    case Status::Optimal:
        return {Readout::tr("✓ optimal"), theme::good};
    case Status::Converged:
        return {Readout::tr("converged; %1").arg(bound), theme::mutedInk};
    case Status::IterationLimit:
        return {Readout::tr("iteration limit; %1").arg(bound), theme::bad};
    default:
        return {Readout::tr("stalled; %1").arg(bound), theme::bad};
    }
}

} // namespace

Readout::Readout(const Timeline &timeline) : m_cost(new TextLabel(1, 1.35)), m_status(new TextLabel)
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 0, 8, 0);
    layout->setSpacing(8);
    layout->addStretch();
    layout->addWidget(new QLabel(tr("Long-run cost")));
    for (TextLabel *label : {m_cost, m_status}) {
        label->setBold(true);
        label->setSnug();
        layout->addWidget(label);
    }
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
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
    setToolTip(
        step ? plainToolTip(tr("Cost (gain g): %1\nLower bound: %2\nTime in the solver: %3 s")
                                .arg(shownNumber(step->gain, 15),
                                     std::isfinite(step->lowerBound) ? shownNumber(step->lowerBound, 15) : tr("none"),
                                     shownNumber(step->seconds, 2)))
             : QString());
}

} // namespace lockstep
