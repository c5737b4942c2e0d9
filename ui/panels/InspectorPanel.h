#pragma once

#include "ui/panels/PairStory.h"
#include "ui/panels/Panel.h"

namespace lockstep {

class Heatmap;
class PairView;
class ViewSwitch;

/// One pair's plan for its next step with the sum behind it, and its plan of emissions. Here plans are edited too.
class InspectorPanel : public Panel {
    Q_OBJECT

public:
    explicit InspectorPanel(Workbench &bench);

    const PairStory &story() const;
    /// Begins the user's own coupling, or goes back to it.
    void takeTurn();

signals:
    void turnTaken();

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    QWidget *makeOwnControls();

    PairView *m_view;
    TextLabel *m_sentence;
    QWidget *m_ownControls;
    Heatmap *m_emission;
    ViewSwitch *m_switch;
};

} // namespace lockstep
