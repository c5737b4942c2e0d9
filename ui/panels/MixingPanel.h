#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class LinePlot;
class ViewSwitch;

/// X's distance from its stationary law at each step, under the bounds that couplings give.
class MixingPanel : public Panel {
    Q_OBJECT

public:
    explicit MixingPanel(Workbench &bench);

    LinePlot &plot() const { return *m_plot; }

protected:
    void refresh() override;
    QString ownObstacle() const override;

private:
    ViewSwitch *m_axis;
    LinePlot *m_plot;
};

} // namespace lockstep
