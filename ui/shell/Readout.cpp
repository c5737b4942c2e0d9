#include "ui/shell/Readout.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/TextLabel.h"

#include "ui/session/Questions.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Terms.h"
#include "ui/widgets/Controls.h"
#include <QHBoxLayout>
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
    if (timeline.isProvedOptimal())
        return {Readout::tr("✓ proved optimal"), theme::good};
    if (!timeline.isAtAnswer())
        return {timeline.wasStopped() ? Readout::tr("stopped") : Readout::tr("so far"), theme::caution};
    switch (timeline.solution()->status) {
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
    : m_bench(bench), m_title(new TextLabel), m_cost(new TextLabel), m_status(new TextLabel(1, 1.1)),
      m_bound(new TextLabel), m_remedy(flatButton(tr("Remedy"), tr("Ask the question that suits these chains"))),
      m_permutationTest(flatButton(
          tr("Estimated"), tr("Both chains are estimated from counts. A permutation test says whether they differ.")))
{
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    for (const QList<QWidget *> &parts :
         {QList<QWidget *>{m_permutationTest, m_title, m_cost}, QList<QWidget *>{m_bound, m_remedy, m_status}}) {
        auto *row = new QHBoxLayout;
        row->addStretch();
        row->addStrut(controlHeight(*this));
        for (QWidget *part : parts)
            row->addWidget(part);
        layout->addLayout(row);
    }
    for (TextLabel *label : {m_title, m_cost, m_status, m_bound})
        label->setSnug();
    m_title->setColour(theme::mutedInk);
    m_status->setBold(true);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    connect(m_remedy, &QToolButton::clicked, this, [&bench] {
        if (const auto remedy = remedyOnShow(bench.timeline, true))
            applyRemedy(bench, *remedy);
    });
    connect(&bench.timeline, &Timeline::changed, this, &Readout::refresh);
    connect(&bench.permutationTest, &PermutationRun::changed, this, &Readout::showPermutationTest);
    connect(m_permutationTest, &QToolButton::clicked, this, &Readout::permutationTestRequested);
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject || changes.solver)
            setMinimumWidth(0);
    });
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
                                   ? tr("Estimated: Test It")
                                   : tr("Estimated: p = %1").arg(shownNumber(chance->verdictPValue(), 2)));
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
    const bool hasBound = step && timeline.lowerBound() > -Infinity;
    m_bound->setText(remedy ? caveatOf(remedy->kind)
                         : hasBound && !timeline.isProvedOptimal()
                         ? tr("best lower bound %1").arg(shownBound(timeline.lowerBound(), step->gain, 6))
                         : QString());
    m_bound->setColour(remedy ? theme::caution : theme::mutedInk);
    m_remedy->setVisible(remedy.has_value());
    if (remedy) {
        m_remedy->setText(translated(remedy->button));
        m_remedy->setAccessibleName(m_remedy->text());
    }
    setMinimumWidth(std::max(minimumWidth(), sizeHint().width())); // or the answer would wrap anew at each step
    setToolTip(step ? plainToolTip(tr("%1: %2\nLower bound: %3\nTime in the solver: %4 s")
                                       .arg(title, shownNumber(step->gain, 15),
                                            hasBound ? shownNumber(timeline.lowerBound(), 15) : tr("none"),
                                            shownNumber(step->seconds, 2)))
                    : QString());
}

} // namespace lockstep
