#include "ui/shell/Readout.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/TextLabel.h"

#include "ui/session/Questions.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Terms.h"
#include "ui/widgets/Controls.h"
#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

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

QString caveatOf(Notice::Kind kind)
{
    switch (kind) {
    case Notice::Kind::NeverSettles:
        return Readout::tr("they may never settle");
    case Notice::Kind::StartsTogether:
        return Readout::tr("they start settled");
    default:
        return Readout::tr("ignores the way there");
    }
}

} // namespace

Readout::Readout(Workbench &bench)
    : m_bench(bench), m_title(new QLabel), m_cost(new TextLabel(1, 1.35)), m_status(new TextLabel),
      m_bound(new TextLabel(1, 0.85)),
      m_remedy(flatButton(tr("Remedy"), tr("Ask the question that suits these chains"))),
      m_permutationTest(flatButton(
          tr("Estimated"), tr("Both chains are estimated from counts. A permutation test says whether they differ.")))
{
    auto *standing = new QVBoxLayout;
    standing->setSpacing(0);
    standing->addWidget(m_status);
    standing->addWidget(m_bound);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 0, 8, 0);
    layout->setSpacing(8);
    auto *subject = new QVBoxLayout;
    subject->setSpacing(0);
    subject->addWidget(m_title, 0, Qt::AlignRight);
    subject->addWidget(m_permutationTest, 0, Qt::AlignRight);
    layout->addLayout(subject);
    layout->addWidget(m_cost);
    layout->addLayout(standing);

    layout->addWidget(m_remedy);
    QFont small = font();
    small.setPointSizeF(0.85 * QFontInfo(small).pointSizeF());
    m_permutationTest->setFont(small);
    m_permutationTest->setFixedHeight(QFontMetrics(small).height() + 1); // so that it does not heighten the bar
    m_remedy->setAutoRaise(false);
    for (TextLabel *label : {m_cost, m_status, m_bound}) {
        label->setBold(label != m_bound);
        label->setSnug();
    }

    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    connect(m_remedy, &QToolButton::clicked, this, [&bench] {
        if (const auto remedy = remedyOnShow(bench.timeline, true))
            applyRemedy(bench, *remedy);
    });
    connect(&bench.timeline, &Timeline::changed, this, &Readout::refresh);
    connect(&bench.permutationTest, &PermutationRun::changed, this, &Readout::showPermutationTest);
    connect(m_permutationTest, &QToolButton::clicked, this, &Readout::permutationTestRequested);
    refresh();
    showPermutationTest();
}

QString Readout::cost() const
{
    return m_cost->text();
}

QString Readout::status() const
{
    return m_status->text();
}

void Readout::showPermutationTest()
{
    const PermutationRun &run = m_bench.permutationTest;
    const Chance *const chance = run.shuffles();
    m_permutationTest->setVisible(run.isOffered());
    m_permutationTest->setText(!chance || !run.isComplete()
                                   ? tr("estimated: test it")
                                   : tr("estimated: p = %1").arg(shownNumber(chance->verdictPValue(), 2)));
}

void Readout::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const Step *const step = timeline.obstacle().isEmpty() ? timeline.step() : nullptr;
    const Standing standing = standingOf(timeline);
    const std::optional<Remedy> remedy = step ? remedyOnShow(timeline, true) : std::nullopt;
    const QString title =
        wordsFor(step ? timeline.objective() : timeline.project().solver.objective.kind, &ObjectiveWords::cost);
    m_title->setText(title);
    m_cost->setText(step ? shownNumber(step->gain, 6) : "—");
    m_status->setText(standing.words);
    m_status->setColour(standing.colour);
    const bool hasBound = step && step->lowerBound > -Infinity;
    m_bound->setText(remedy         ? caveatOf(remedy->kind)
                         : hasBound ? tr("lower bound %1").arg(shownBound(step->lowerBound, step->gain, 6))
                                    : QString());
    m_bound->setColour(remedy ? theme::caution : theme::mutedInk);
    m_bound->setBold(remedy.has_value());
    m_remedy->setVisible(remedy.has_value());
    if (remedy) {
        m_remedy->setText(translated(remedy->button));
        m_remedy->setAccessibleName(m_remedy->text());
    }
    setToolTip(step ? plainToolTip(tr("%1: %2\nLower bound: %3\nTime in the solver: %4 s")
                                       .arg(title, shownNumber(step->gain, 15),
                                            hasBound ? shownNumber(step->lowerBound, 15) : tr("none"),
                                            shownNumber(step->seconds, 2)))
                    : QString());
}

} // namespace lockstep
