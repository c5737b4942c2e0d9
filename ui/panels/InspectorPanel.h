#pragma once

#include "ui/panels/PairStory.h"
#include "ui/panels/Panel.h"

namespace lockstep {

class FigureGrid;
class Heatmap;
class ViewSwitch;

/// One pair's plan for its next step, before and after the last improvement, and its plan of emissions.
class InspectorPanel : public Panel {
    Q_OBJECT

public:
    explicit InspectorPanel(Workbench &bench);

    const PairStory &story() const { return m_story; }

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    void showSelection();

    PairStory m_story;
    Focus m_pair;
    std::weak_ptr<const Problem> m_problem;
    int m_instructivePair = 0; ///< Of that problem.
    FigureGrid *m_figures;
    Heatmap *m_emission;
    ViewSwitch *m_switch;
};

} // namespace lockstep
