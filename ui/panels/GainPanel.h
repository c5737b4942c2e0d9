#pragma once

#include "ui/panels/Panel.h"

class QToolButton;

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
    bool showsMeeting() const;
    /// Changes between the cost and the meeting, but leaves any other view as it is.
    void preferMeeting(bool prefers);
    void offerStepping(bool offers);

signals:
    void steppingRequested();

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    enum View { Cost, WithBaselines, Gap, Meet };

    void showView();
    ViewSwitch *m_switch;
    LinePlot *m_plot;
    QToolButton *m_step;
    bool m_wasSingle = false;
};

} // namespace lockstep
