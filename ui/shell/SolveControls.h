#pragma once

#include "ui/document/Workbench.h"

class QMenu;
class QProgressBar;
class QToolBar;

namespace lockstep {

/// The method, Solve, Stop, Verify and the progress bar, in a menu and a toolbar.
class SolveControls : public QObject {
    Q_OBJECT

public:
    /// Stop also ends what `importing` is doing.
    SolveControls(Workbench &bench, JobRunner &importing, QMenu *menu, QToolBar *toolBar);

private:
    void refresh();

    Workbench &m_bench;
    JobRunner &m_importing;
    QAction *m_solve;
    QAction *m_stop;
    QAction *m_verify;
    QProgressBar *m_progress;
    QAction *m_progressSlot;
    QTimer m_patience; ///< Work that ends at once should not flash a progress bar.
};

} // namespace lockstep
