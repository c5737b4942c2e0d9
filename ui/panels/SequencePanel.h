#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class LinePlot;

/// A sample of the two chains, whole and in detail, its running mean, and the controls of the sample and the walkers.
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
    void addWalkControls();
    QWidget *makeSampleControls();

    LinePlot *m_mean;
    std::weak_ptr<const Sequences> m_plotted;
    bool m_isPlottedDark = false;
};

} // namespace lockstep
