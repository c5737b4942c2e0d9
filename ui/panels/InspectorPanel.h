#pragma once

#include "ui/panels/PairStory.h"
#include "ui/panels/Panel.h"

class QGridLayout;

namespace lockstep {

class Heatmap;

/// One pair's plan for its next step, before and after the last improvement.
class InspectorPanel : public Panel {
    Q_OBJECT

public:
    explicit InspectorPanel(Workbench &bench);

    const PairStory &story() const { return m_story; }

protected:
    void refresh() override;
    QString ownObstacle() const override;

private:
    struct Figure {
        TextLabel *caption = nullptr;
        Heatmap *map = nullptr;
    };

    Figure addFigure(QGridLayout *grid, int row, int column);
    void showSelection();

    PairStory m_story;
    Focus m_pair;
    Figure m_before;
    Figure m_after;
    Figure m_bias;
    TextLabel *m_sentence;
};

} // namespace lockstep
