#pragma once

#include "core/base/Matrix.h"

#include <QColor>
#include <QStringList>

#include <optional>

namespace lockstep {

/// A plan to be drawn as a cut interval. Its matrices have a row for each move of X and a column for each of Y.
struct CutPlan {
    struct Moves {
        QStringList names;
        std::vector<QColor> colours;
    };

    Moves x;
    Moves y;
    Matrix before;
    std::optional<Matrix> after; ///< Absent if the plan does not change.
    Matrix heights;              ///< Each may be infinite.
    QString quantity;            ///< What the heights are: "bias".
    QStringList conclusions;     ///< One sentence, and then briefer ones for less room.
};

} // namespace lockstep
