#pragma once

#include <QWidget>

namespace lockstep {

class Workbench;

/// The choice of method and objective, and for the entropic method a slider for ξ.
class MethodControls : public QWidget {
    Q_OBJECT

public:
    explicit MethodControls(Workbench &bench);
};

} // namespace lockstep
