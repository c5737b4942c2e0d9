#pragma once

#include "ui/panels/PairStory.h"
#include "ui/session/Workbench.h"

#include <QRandomGenerator>
#include <QWidget>

namespace lockstep {

class CutPlanView;
class Figure;
class Heatmap;
class LazyRefresh;
class PlanView;
class SumView;
class TextLabel;

/// The plan of the pair in the spotlight: a cut interval beside its sum, or for a large plan, a table beside what
/// decides it. In the user's own coupling it can be edited.
class PairView : public QWidget {
    Q_OBJECT

public:
    /// In a scene the plan has a caption. Beside a map its sum is smaller, and a table goes without what decides it.
    enum class Setting { Panel, Scene, BesideMap };

    explicit PairView(Workbench &bench);

    const PairStory &story() const;
    /// Those on show, with their captions.
    QList<std::pair<QString, Figure *>> figures() const;
    void setSetting(Setting setting);
    /// Gives the chosen cell this share of its range more.
    void nudge(double share);
    /// Lets a random number fall on the plan, if that is a cut interval.
    void drawNumber();
    void refresh();

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    void connectFigures();
    void rebuild();
    void showParts();
    void showSelection();
    bool isEditable() const { return m_bench.timeline.isAtOwn() && m_pair >= 0; }
    /// Absent unless it can be edited at this moment.
    std::optional<Matrix> planToEdit() const;
    void chooseNext(int direction);
    void moveMass(const Matrix &plan, double share);

    Workbench &m_bench;
    LazyRefresh *m_lazy;
    PairStory m_story;
    int m_pair = -1;
    CutPlanView *m_cut;
    SumView *m_sum;
    PlanView *m_table;
    Heatmap *m_values;
    std::array<TextLabel *, 2> m_captions; ///< Of the plan, as an interval or a table, and of the values.
    Setting m_setting = Setting::Panel;
    CellIndex m_cell{0, 0};
    std::optional<Matrix> m_grabbed; ///< The plan when the drag began, so that going back restores it.
    QRandomGenerator m_random{1};
};

} // namespace lockstep
