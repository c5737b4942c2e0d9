#pragma once

#include "ui/panels/PairStory.h"
#include "ui/session/Workbench.h"

#include <QWidget>

class QSlider;

namespace lockstep {

class Figure;
class Heatmap;
class PlanView;
class TextLabel;

/// The plan of the pair in the spotlight, beside what decides it. In the user's own coupling it can be edited.
class PairView : public QWidget {
    Q_OBJECT

public:
    explicit PairView(Workbench &bench);

    const PairStory &story() const { return m_story; }
    /// Those on show, with their captions.
    QList<std::pair<QString, Figure *>> figures() const;
    void setShowsValues(bool showsValues);
    /// Of the chosen cell, by this share of its range.
    void nudge(double share);
    void refresh();

private:
    void choose(CellIndex cell);
    void setShare(double share);
    void showChosenCell();
    void showSelection();
    Matrix wholePlan() const;

    Workbench &m_bench;
    PairStory m_story;
    int m_pair = -1;
    PlanView *m_plan;
    Heatmap *m_values;
    std::array<TextLabel *, 2> m_captions;
    TextLabel *m_cellName;
    QSlider *m_slider;
    CellIndex m_cell{0, 0};
    std::optional<Matrix> m_grabbed; ///< The plan when the gesture began, so that going back restores it.
    int m_notchAtGrab = 0;
};

} // namespace lockstep
