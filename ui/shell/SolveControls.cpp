#include "ui/shell/SolveControls.h"

#include "core/methods/MethodTable.h"
#include "ui/dialogs/OptionsDialog.h"
#include "ui/playback/Narration.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include "ui/session/Questions.h"
#include <QActionGroup>
#include <QHBoxLayout>
#include <QMenu>
#include <QProgressBar>
#include <QToolButton>

namespace lockstep {

SolveControls::SolveControls(Workbench &bench, QList<JobRunner *> otherWork, QMenu *menu)
    : m_bench(bench), m_otherWork(std::move(otherWork)),
      m_solve(menu->addAction(tr("&Solve"), Qt::CTRL | Qt::Key_Return, &bench.timeline, &Timeline::solve)),
      m_stop(menu->addAction(tr("S&top"), Qt::CTRL | Qt::Key_Period)),
      m_verify(menu->addAction(tr("&Verify"), &bench.verifier, &Verifier::verify)), m_waiting(new QWidget),
      m_progress(new QProgressBar)
{
    m_solve->setToolTip(tr("Solve to the end"));
    m_stop->setToolTip(tr("Stop, and keep the steps so far"));
    m_verify->setToolTip(tr("Solve again with lp_solve, and compare"));
    addMethods(menu->addMenu(tr("&Method")));
    QAction *start = menu->addAction(tr("Start &Here"), Qt::CTRL | Qt::Key_H, this,
                                     [&bench] { startAt(bench, bench.selection.picked()); });
    start->setEnabled(false);
    connect(&bench.selection, &Selection::pickChanged, start,
            [&bench, start] { start->setEnabled(!bench.selection.picked().isEmpty()); });
    QAction *live = menu->addAction(tr("Solve Quick Problems &Live"), &bench.timeline, &Timeline::setLive);
    live->setCheckable(true);
    live->setChecked(true);

    QAction *nested =
        menu->addAction(tr("Transport &Each Layer in Turn"), this, [&document = bench.document](bool isNested) {
            document.edit(tr("Set Layers"),
                          [&](Project &project) { project.layering = isNested ? Layering::Nested : Layering::Flat; });
        });
    nested->setCheckable(true);
    connect(&bench.document, &Document::changed, nested, [&document = bench.document, nested] {
        nested->setChecked(document.project().layering == Layering::Nested);
        nested->setEnabled(document.project().isHidden());
    });
    menu->addAction(tr("&Options…"), this, [this, &document = bench.document] {
        if (OptionsDialog dialog(document.project().solver, window()); dialog.exec() == QDialog::Accepted)
            document.edit(tr("Set Options"), [&](Project &project) { project.solver = dialog.options(); });
    });

    m_solveButton = buttonFor(m_solve, ButtonRole::Primary);
    m_progress->setFixedSize(15 * fontMetrics().height(), controlHeight(*this));
    m_progress->setAccessibleName(tr("Progress"));
    auto *waiting = new QHBoxLayout(m_waiting);
    waiting->setContentsMargins({});
    waiting->addWidget(m_progress);
    waiting->addWidget(buttonFor(m_stop, ButtonRole::Primary));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addStrut(m_solveButton->sizeHint().height());
    layout->addWidget(m_waiting);
    layout->addWidget(m_solveButton);
    m_delay.setSingleShot(true);
    m_delay.setInterval(120);

    connect(m_stop, &QAction::triggered, this, [this] {
        m_bench.timeline.stop();
        m_bench.permutationTest.stop();
        std::ranges::for_each(m_otherWork, &JobRunner::cancel);
    });
    connect(&m_delay, &QTimer::timeout, this, [this] { m_waiting->show(); });
    connect(&bench.timeline, &Timeline::changed, this, &SolveControls::refresh);
    connect(&bench.permutationTest, &PermutationRun::changed, this, &SolveControls::refresh);
    for (const JobRunner *runner : m_otherWork)
        connect(runner, &JobRunner::busyChanged, this, &SolveControls::refresh);
    connect(&bench.timeline, &Timeline::progressed, this, [this](const Progress &progress) {
        m_progress->setRange(0, 100);
        m_progress->setValue(qRound(100 * progress.fraction));
        m_progress->setFormat(
            (progress.phase == Phase::Evaluate ? tr("Iteration %1: evaluate") : tr("Iteration %1: improve"))
                .arg(progress.iteration));
    });
    refresh();
}

void SolveControls::addMethods(QMenu *menu)
{
    auto *group = new QActionGroup(menu);
    menu->setToolTipsVisible(true);
    for (const Method method : methods()) {
        QAction *action =
            group->addAction(menu->addAction(titleOf(method), this, [this, method] { chooseMethod(m_bench, method); }));
        action->setCheckable(true);
        connect(&m_bench.document, &Document::changed, action, [this, action, method] {
            const SolverOptions &options = m_bench.document.project().solver;
            const std::string_view reason = descriptionOf(method).whyNot(options.objective.kind);
            action->setChecked(options.method == method);
            action->setEnabled(reason.empty());
            action->setToolTip(reason.empty() ? QString() : plainToolTip(toQt(reason)));
        });
    }
}

void SolveControls::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const bool isBusy = timeline.isSolving() || std::ranges::any_of(m_otherWork, &JobRunner::isBusy);
    if (!timeline.isCurrent() && timeline.obstacle().isEmpty())
        return; // between two live results
    m_solve->setEnabled(timeline.canSolve());
    m_stop->setEnabled(isBusy || m_bench.permutationTest.isPending());
    m_solveButton->setVisible(timeline.canSolve() && !isBusy
                              && (!timeline.obstacle().isEmpty() || timeline.wasStopped()));
    m_verify->setEnabled(m_bench.verifier.canVerify());
    if (!isBusy) {
        m_delay.stop();
        m_waiting->hide();
        m_progress->setRange(0, 0);
    } else if (!m_delay.isActive()) {
        m_delay.start();
    }
}

} // namespace lockstep
