#pragma once

#include "ui/playback/ProofFinder.h"
#include "ui/session/Workbench.h"

#include <QWidget>

class QLabel;

namespace lockstep {

class Figure;
class LazyRefresh;
class ProofBarsView;
class ProofRunView;

/// The proof at the timeline's position: its bars beside a run, or the bars of every iteration. Where there are none,
/// it says why.
class ProofView : public QWidget {
    Q_OBJECT

public:
    explicit ProofView(Workbench &bench);

    /// Those on show, with their captions.
    QList<std::pair<QString, Figure *>> figures() const;
    /// Empty while there are bars.
    QString message() const;
    bool isBusy() const;
    void setShowsEveryIteration(bool showsEvery);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void refresh();
    void showPictures();
    void showParts();
    void showSelection();

    Workbench &m_bench;
    ProofFinder m_finder;
    LazyRefresh *m_lazy;
    ProofBarsView *m_bars;
    ProofRunView *m_run;
    QLabel *m_message;
    bool m_showsEveryIteration = false;
};

} // namespace lockstep
