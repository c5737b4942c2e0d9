#pragma once

#include "ui/document/Lesson.h"
#include "ui/panels/Panel.h"
#include "ui/plots/HeatmapData.h"

class QStackedWidget;

namespace lockstep {

class DiagramView;
class Heatmap;
class LookActions;
class ViewSwitch;

/// The coupling at the timeline's position, in several views.
class CouplingPanel : public Panel {
    Q_OBJECT

public:
    explicit CouplingPanel(Workbench &bench);

    Heatmap &heatmap() const { return *m_heatmap; }
    void showNextView();
    /// The nearest that the stage has to the view on show.
    Scene::Picture picture() const;
    /// Changes between the law and where the cost is paid, but leaves any other view as it is.
    void preferPaid(bool isPaid);
    DiagramView &graph() const { return *m_graph; }

protected:
    void refresh() override;

private:
    enum View { Law, Visits, Bias, Gain, Paid, Cost, FullMatrix, Graph };

    void showView();
    HeatmapData mapFor(View view) const;
    void showGraph();
    void showSelection();
    void followWalk();
    Focus focusOf(CellIndex cell) const;
    Focus focusOfMove(int pair, int target) const;
    CellIndex cellOf(const Focus &focus) const;
    Spot moveOf(const Focus &focus) const;
    QString describe(CellIndex cell) const;

    ViewSwitch *m_switch;
    QStackedWidget *m_views;
    Heatmap *m_heatmap;
    DiagramView *m_graph;
    LookActions *m_looks;
    bool m_wasLawInformative = true;
};

} // namespace lockstep
