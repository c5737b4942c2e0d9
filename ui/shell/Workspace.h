#pragma once

#include "ui/session/Workbench.h"
#include "ui/shell/Arrangement.h"

#include <QMainWindow>

namespace lockstep {

class AlgorithmPanel;
class ArrowsPanel;
class ChainPanel;
class PermutationPanel;
class ComparePanel;
class CostPanel;
class CouplingPanel;
class GainPanel;
class InspectorPanel;
class LessonPanel;
class MatchesPanel;
class MusicPanel;
class Panel;
class ProofPanel;
class SequencePanel;
class TogetherPanel;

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
    InspectorPanel &inspector() const { return *m_inspector; }
    LessonPanel &lesson() const { return *m_lesson; }
    MusicPanel &music() const { return *m_music; }
    TogetherPanel &together() const { return *m_together; }
    QList<Panel *> panels() const;

    Arrangement arrangement() const { return m_occasion.arrangement; }
    void arrange(Arrangement arrangement);
    void showCost();
    void showMixing();
    /// Returns whether they were out of sight.
    bool showWalkers();
    /// Brings the permutation test on show, and runs it unless it has been run.
    void showPermutationTest();
    /// Gives it all the room, or if any panel has that, brings back the others.
    void toggleEnlarged(Panel *panel);
    /// Forgets where the user has moved the panels of this arrangement.
    void resetLayout();
    /// Of every arrangement that has been on show.
    QVariantMap savedLayouts();
    void restoreLayouts(const QVariantMap &saved);

signals:
    void arranged(lockstep::Arrangement arrangement);

protected:
    bool event(QEvent *event) override;

private:
    void followProject();
    void followPick();
    void followEdit();
    Occasion occasionFor(Arrangement arrangement, bool hasLesson) const;
    void bringForward(Panel *panel);
    void stepThrough();
    void changeOccasion(Arrangement arrangement, bool hasLesson);
    void layOutPanels();
    Panel *panelNamed(const QString &name) const;
    void noteShares();
    void shareOutSpace();

    Workbench &m_bench;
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
    MatchesPanel *m_matches;
    PermutationPanel *m_permutationTest;
    ArrowsPanel *m_arrows;
    TogetherPanel *m_together;
    ProofPanel *m_proof;
    Panel *m_parameters;
    Panel *m_mixing;
    Panel *m_everyStart;
    Panel *m_horizon;
    Panel *m_sweep;
    Occasion m_occasion;
    QVariantMap m_layouts; ///< By the occasions' keys.
    QByteArray m_beforeEnlarging;
    /// Each panel's size as a fraction of the whole, by name. Qt alone would give all new space to the last panel.
    QVariantMap m_shares;
};

} // namespace lockstep
