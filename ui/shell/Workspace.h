#pragma once

#include "ui/session/Workbench.h"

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
class MusicPanel;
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
    CouplingPanel &coupling() const { return *m_coupling; }
    GainPanel &gain() const { return *m_gain; }
    LessonPanel &lesson() const { return *m_lesson; }
    MusicPanel &music() const { return *m_music; }
    QList<Panel *> panels() const;

    void resetLayout();
    QVariantMap savedLayout() const;
    void restoreLayout(const QVariantMap &saved);

protected:
    bool event(QEvent *event) override;

private:
    void setMusical(bool musical);
    void arrangeInColumns();
    void arrangeForMusic();
    void noteShares();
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
    MusicPanel *m_music;
    /// While music has its own layout, the one to return to.
    std::optional<QVariantMap> m_usualLayout;
    /// Each panel's size as a fraction of the whole, by name. Qt alone would give all new space to the last panel.
    QVariantMap m_shares;
};

} // namespace lockstep
