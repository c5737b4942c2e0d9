#pragma once

#include "ui/panels/Panel.h"

class QSlider;

namespace lockstep {

class LinePlot;
class ViewSwitch;

/// What happens at each step of a fixed horizon. Dragging along it moves the coupling's heatmap through time.
class HorizonPanel : public Panel {
    Q_OBJECT

public:
    explicit HorizonPanel(Workbench &bench);

    LinePlot &plot() const { return *m_plot; }

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    enum View { Cost, Shares };

    ViewSwitch *m_switch;
    QSlider *m_scrubber;
    LinePlot *m_plot;
    std::pair<std::weak_ptr<const Evaluation>, int> m_drawn; ///< The evaluation and the view last drawn.
};

} // namespace lockstep
