#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class Heatmap;

/// The values of backward induction, at the step that it has reached.
class SweepPanel : public Panel {
    Q_OBJECT

public:
    explicit SweepPanel(Workbench &bench);

protected:
    void refresh() override;
    QString ownObstacle() const override;

private:
    Heatmap *m_map;
};

} // namespace lockstep
