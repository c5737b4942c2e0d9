#pragma once

#include "ui/document/Workbench.h"

class QMenu;
class QProgressBar;
class QToolBar;

namespace lockstep {

/// The method, Solve, Stop and Verify, in a menu and a toolbar.
class SolveControls : public QObject {
    Q_OBJECT

public:
    /// Stop also ends what `importing` is doing.
    SolveControls(Workbench &bench, JobRunner &importing, QMenu *menu, QToolBar *toolBar);

    /// For the caller to place. It shows itself while there is work.
    QWidget *progressBar() const;

private:
    void refresh();

    Workbench &m_bench;
    JobRunner &m_importing;
    QAction *m_solve;
    QAction *m_stop;
    QAction *m_verify;
    QProgressBar *m_progress;
    QTimer m_patience; ///< Work that ends at once should not flash a progress bar.
};

} // namespace lockstep
