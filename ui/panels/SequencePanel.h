#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class LinePlot;
class RunView;
class ViewSwitch;

/// A sample of the two chains, in detail or whole, and its running mean.
class SequencePanel : public Panel {
    Q_OBJECT

public:
    explicit SequencePanel(Workbench &bench);

    LinePlot &meanPlot() const { return *m_mean; }

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    enum View { Traces, Names, WholeRun, Mean };

    void addSampleControls();
    void suitView();

    ViewSwitch *m_switch;
    RunView *m_run;
    LinePlot *m_mean;
    bool m_isViewChosen = false;
    std::weak_ptr<const Sequences> m_plotted;
    bool m_isPlottedDark = false;
};

} // namespace lockstep
