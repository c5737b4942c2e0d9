#pragma once

#include "ui/editor/ChainEdits.h"
#include "ui/editor/CostDrag.h"
#include "ui/session/Director.h"

#include <QWidget>

namespace lockstep {

class ChainEditor;
class CoalescenceView;
class Figure;
class Heatmap;
class Histogram;
class LinePlot;
struct LineChart;
class PairView;
class ProofView;
class MatchLines;
class RunView;
class SequenceStrip;
class TextLabel;
class TogetherView;
class TossView;

/// The picture of a director's scene, for the stage and for the handout.
class SceneView : public QWidget {
    Q_OBJECT

public:
    explicit SceneView(Director &director);

    /// Those of the scene, with their captions.
    QList<std::pair<QString, Figure *>> figures() const;
    /// Whether the walkers are on one track, where they keep their scores.
    bool showsScores() const;
    PairView &pairView() const { return *m_pair; }

private:
    struct Slot {
        QWidget *holder;
        TextLabel *caption;
        Figure *figure;
    };

    void refresh();
    /// The scene's, or the nearest that this problem has.
    Scene::Picture pictureToShow() const;
    void showPicture(Scene::Picture picture);
    void showChains(Scene::Picture picture);
    void showToss();
    void showChart(LineChart chart, const QString &caption);
    void showMap(Scene::Picture picture);
    void showPlot(bool isMeeting);

    void showMatching();
    void showPermutationTest();
    void showMarks();
    void present(const Figure *figure, const QString &caption);

    Director &m_director;
    Workbench &m_bench;
    std::array<ChainEdits, 2> m_edits;
    CostDrag m_costDrag;
    std::array<ChainEditor *, 2> m_diagrams;
    Heatmap *m_map;
    LinePlot *m_plot;
    LinePlot *m_curve;
    TossView *m_toss;
    CoalescenceView *m_everyStart;
    Histogram *m_histogram;
    PairView *m_pair;
    ProofView *m_proof;
    TogetherView *m_together;
    MatchLines *m_matching;
    RunView *m_traces;
    SequenceStrip *m_strip;
    std::vector<Slot> m_slots;
    std::vector<const Figure *> m_wanted;
};

} // namespace lockstep
