#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class CoalescenceView;

/// X from every start on the same random numbers, forward and from the past.
class EveryStartPanel : public Panel {
    Q_OBJECT

public:
    explicit EveryStartPanel(Workbench &bench);

protected:
    void refresh() override;
    QString ownObstacle() const override;

private:
    CoalescenceView *m_view;
};

} // namespace lockstep
