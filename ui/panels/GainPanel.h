#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class LinePlot;
class ViewSwitch;

/// The gain and the lower bound closing on each other.
class GainPanel : public Panel {
    Q_OBJECT

public:
    explicit GainPanel(Workbench &bench);

    LinePlot &plot() const { return *m_plot; }

protected:
    void refresh() override;

private:
    ViewSwitch *m_switch;
    LinePlot *m_plot;
};

} // namespace lockstep
