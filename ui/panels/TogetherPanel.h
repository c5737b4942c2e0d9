#pragma once

#include "ui/panels/Panel.h"

class QMenu;
class QToolButton;

namespace lockstep {

/// The walkers and their controls. They move only while they can be seen, so otherwise they cost nothing.
class TogetherPanel : public Panel {
    Q_OBJECT

public:
    explicit TogetherPanel(Workbench &bench);

    QMenu *speedMenu() const { return m_speeds; }
    /// As the user wants it, whether or not they can move just now.
    bool isPlaying() const { return m_isPlaying; }
    void setPlaying(bool playing);
    /// Pauses, and moves on by one step.
    void takeStep();
    /// While the stage lies over the window.
    void setCovered(bool covered);

signals:
    /// The user has begun to edit the rival.
    void turnTaken();

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    void addSpeeds();
    QWidget *makeRivals();

    QToolButton *m_play;
    QMenu *m_speeds;
    bool m_isPlaying = false;
    bool m_isSeen = false;
    bool m_isCovered = false;
};

} // namespace lockstep
