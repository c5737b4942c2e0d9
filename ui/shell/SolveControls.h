#pragma once

#include "ui/session/Workbench.h"
#include <QWidget>

class QMenu;
class QProgressBar;
class QToolButton;

namespace lockstep {

/// Fills the Solve menu, and shows Solve, or the progress and Stop, only while there is something to wait for.
class SolveControls : public QWidget {
    Q_OBJECT

public:
    /// Stop and the progress bar serve `otherWork` too.
    SolveControls(Workbench &bench, QList<JobRunner *> otherWork, QMenu *menu);

private:
    void addMethods(QMenu *menu);
    void refresh();

    Workbench &m_bench;
    QList<JobRunner *> m_otherWork;
    QAction *m_solve;
    QAction *m_stop;
    QAction *m_verify;
    QToolButton *m_solveButton;
    QWidget *m_waiting;
    QProgressBar *m_progress;
    QTimer m_delay; ///< Work that ends at once should not flash a progress bar.
};

} // namespace lockstep
