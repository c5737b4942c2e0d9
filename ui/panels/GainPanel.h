#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class LinePlot;
class ViewSwitch;

/// The gain and the lower bound closing on each other; or how soon two copies of a chain meet.
class GainPanel : public Panel {
    Q_OBJECT

public:
    explicit GainPanel(Workbench &bench);

    LinePlot &plot() const { return *m_plot; }

    void showNextView();

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    enum View { Cost, Gap, Meet };

    void showView();
    ViewSwitch *m_switch;
    LinePlot *m_plot;
    bool m_wasAboutMeeting = false;
};

} // namespace lockstep
