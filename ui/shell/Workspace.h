#pragma once

#include "ui/document/Workbench.h"

#include <QMainWindow>

namespace lockstep {

class AlgorithmPanel;
class ChainPanel;
class ComparePanel;
class CostPanel;
class CouplingPanel;
class GainPanel;
class InspectorPanel;
class LessonPanel;
class Panel;
class SequencePanel;

/// The dockable panels and their layout.
class Workspace : public QMainWindow {
    Q_OBJECT

public:
    explicit Workspace(Workbench &bench);

    ChainPanel &chain(Side side) const { return side == Side::X ? *m_x : *m_y; }
    CostPanel &cost() const { return *m_cost; }
    ComparePanel &comparison() const { return *m_comparison; }
    QList<Panel *> panels() const;

    void resetLayout();
    void restoreLayout(const QByteArray &state);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void shareOutSpace();

    ChainPanel *m_x;
    ChainPanel *m_y;
    CostPanel *m_cost;
    CouplingPanel *m_coupling;
    GainPanel *m_gain;
    InspectorPanel *m_inspector;
    SequencePanel *m_sequences;
    LessonPanel *m_lesson;
    AlgorithmPanel *m_algorithm;
    ComparePanel *m_comparison;
    bool m_needsSharingOut = true;
};

} // namespace lockstep
