#pragma once

#include "ui/session/Workbench.h"

#include <QWidget>

class QComboBox;

namespace lockstep {

/// Where the chains start, as the end of the question. It is hidden in the long run, which has no start.
class StartChoices : public QWidget {
    Q_OBJECT

public:
    explicit StartChoices(Workbench &bench);

signals:
    /// Which of its parts are on show may have changed.
    void formChanged();

private:
    /// As one choice, in place of one for each chain and one for their joining.
    bool isSaidInShort() const;
    QWidget *makeJoining();
    QWidget *makeBothStarts();
    /// The states that the answer on show starts from. Empty while there is none.
    std::vector<std::string> startOnShow() const;
    QComboBox *makeStart(Side side);
    void showStart(QComboBox *box, Side side, bool hasNewStates);
    void chooseStart(Side side, int index);
    void openStart(Side side);
    const ObjectiveOptions &objective() const { return m_bench.document.project().solver.objective; }

    Workbench &m_bench;
    bool m_isSpeltOut = false;
};

} // namespace lockstep
