#pragma once

#include <QIcon>

namespace lockstep {

enum class Symbol { First, Back, Play, Pause, Forward, Last };

/// Drawn when it is shown, so it suits any scale and theme.
QIcon iconOf(Symbol symbol);

QIcon applicationIcon();

} // namespace lockstep
