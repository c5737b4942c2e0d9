#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class CostPanel : public Panel {
    Q_OBJECT

public:
    explicit CostPanel(Workbench &bench);

signals:
    void openRequested();
};

} // namespace lockstep
