#pragma once

#include "ui/session/Workbench.h"

class QMenu;
class QProgressBar;
class QToolBar;

namespace lockstep {

/// The method, Solve, Stop and Verify, in a menu and a toolbar.
class SolveControls : public QObject {
    Q_OBJECT

public:
    /// Stop and the progress bar serve `otherWork` too.
    SolveControls(Workbench &bench, QList<JobRunner *> otherWork, QMenu *menu, QToolBar *toolBar);

    /// For the caller to place. It shows itself while there is work.
    QWidget *progressBar() const;

private:
    void refresh();

    Workbench &m_bench;
    QList<JobRunner *> m_otherWork;
    QAction *m_solve;
    QAction *m_stop;
    QAction *m_verify;
    QProgressBar *m_progress;
    QTimer m_delay; ///< Work that ends at once should not flash a progress bar.
};

} // namespace lockstep
