#pragma once

#include "ui/panels/PairStory.h"
#include "ui/panels/Panel.h"

class QMenu;
class QToolButton;

namespace lockstep {

class Heatmap;
class LazyRefresh;
class PairView;
class ViewSwitch;

/// One pair's plan for its next step with the sum behind it, and its plan of emissions. Here plans are edited too.
class InspectorPanel : public Panel {
    Q_OBJECT

public:
    explicit InspectorPanel(Workbench &bench);

    const PairStory &story() const;
    /// Begins the user's own coupling, or goes back to it.
    void takeTurn();

signals:
    void turnTaken();

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;
    void resizeEvent(QResizeEvent *event) override;

private:
    QWidget *makeOwnControls();
    void offerStartAtPair(QMenu *menu);
    void showPair();
    void showTurn(int pair, bool isWide);
    QString explanationOf(int pair) const;

    PairView *m_view;
    TextLabel *m_sentence;
    QWidget *m_ownControls;
    Heatmap *m_emission;
    ViewSwitch *m_switch;
    QToolButton *m_draw;
    QToolButton *m_turn;
    QToolButton *m_endTurn;
    LazyRefresh *m_lazy;
    int m_hintedPair = -1; ///< The hint lasts while this pair is on show.
};

} // namespace lockstep
