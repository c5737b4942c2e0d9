#include "ui/shell/SolveControls.h"

#include "ui/dialogs/OptionsDialog.h"
#include "ui/shell/MethodControls.h"

#include "ui/session/Questions.h"
#include <QMenu>
#include <QProgressBar>
#include <QToolBar>

namespace lockstep {

SolveControls::SolveControls(Workbench &bench, QList<JobRunner *> otherWork, QMenu *menu, QToolBar *toolBar)
    : QObject(toolBar), m_bench(bench), m_otherWork(std::move(otherWork)),
      m_solve(menu->addAction(tr("&Solve"), Qt::CTRL | Qt::Key_Return, &bench.timeline, &Timeline::solve)),
      m_stop(menu->addAction(tr("S&top"), Qt::CTRL | Qt::Key_Period)),
      m_verify(menu->addAction(tr("&Verify"), &bench.verifier, &Verifier::verify)), m_progress(new QProgressBar)
{
    m_solve->setToolTip(tr("Solve to the end"));
    m_stop->setToolTip(tr("Stop, and keep the steps so far"));
    m_verify->setToolTip(tr("Solve again with lp_solve, and compare"));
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
    menu->addAction(tr("&Options…"), this, [&document = bench.document, toolBar] {
        if (OptionsDialog dialog(document.project().solver, toolBar->window()); dialog.exec() == QDialog::Accepted)
            document.edit(tr("Set Options"), [&](Project &project) { project.solver = dialog.options(); });
    });

    toolBar->addWidget(new MethodControls(bench));
    toolBar->addActions({m_solve, m_stop, m_verify});
    m_progress->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_progress->setMinimumWidth(13 * toolBar->fontMetrics().height());
    m_delay.setSingleShot(true);
    m_delay.setInterval(120);

    connect(m_stop, &QAction::triggered, this, [this] {
        m_bench.timeline.stop();
        m_bench.permutationTest.stop();
        std::ranges::for_each(m_otherWork, &JobRunner::cancel);
    });
    connect(&m_delay, &QTimer::timeout, this, [this] { m_progress->setVisible(true); });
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

QWidget *SolveControls::progressBar() const
{
    return m_progress;
}

void SolveControls::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const bool isBusy = timeline.isSolving() || std::ranges::any_of(m_otherWork, &JobRunner::isBusy);
    if (!timeline.isCurrent() && timeline.obstacle().isEmpty())
        return; // between two live results
    m_solve->setEnabled(timeline.canSolve());
    m_stop->setEnabled(isBusy || m_bench.permutationTest.isPending());
    m_verify->setEnabled(m_bench.verifier.canVerify());
    if (!isBusy) {
        m_delay.stop();
        m_progress->setVisible(false);
        m_progress->setRange(0, 0);
    } else if (!m_delay.isActive()) {
        m_delay.start();
    }
}

} // namespace lockstep
