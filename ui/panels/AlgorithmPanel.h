#pragma once

#include "ui/panels/Panel.h"

class QListWidget;

namespace lockstep {

class LazyRefresh;

/// The method in a few lines, with the current one highlighted.
class AlgorithmPanel : public Panel {
    Q_OBJECT

public:
    explicit AlgorithmPanel(Workbench &bench);

    int currentLine() const;

protected:
    void refresh() override;

private:
    void showLines();

    QListWidget *m_lines;
    LazyRefresh *m_lazy;
};

} // namespace lockstep
