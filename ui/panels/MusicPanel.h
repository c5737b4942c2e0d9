#pragma once

#include "ui/panels/Panel.h"

class QToolButton;

namespace lockstep {

class PianoRoll;
class ViewSwitch;

/// The sample as a duet, to see and to hear.
class MusicPanel : public Panel {
    Q_OBJECT

public:
    explicit MusicPanel(Workbench &bench);

signals:
    void exportRequested(const QString &extension);

protected:
    void refresh() override;
    QString ownObstacle() const override;

private:
    void addTempoControl();

    PianoRoll *m_roll;
    ViewSwitch *m_switch;
    QToolButton *m_play;
};

} // namespace lockstep
