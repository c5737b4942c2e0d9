#pragma once

#include <QWidget>

namespace lockstep {

class Workspace;

/// The ways to begin, the choice of arrangement, and the way to the stage.
class TopBar : public QWidget {
    Q_OBJECT

public:
    TopBar(const QList<QAction *> &beginnings, Workspace &workspace, QAction *present);
};

} // namespace lockstep
