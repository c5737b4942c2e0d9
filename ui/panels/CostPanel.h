#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

/// The cost between symbols, and beside it for hidden models the cost between states that follows.
class CostPanel : public Panel {
    Q_OBJECT

public:
    explicit CostPanel(Workbench &bench);

private:
    QWidget *makeDerivedCost();
};

} // namespace lockstep
