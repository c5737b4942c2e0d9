#pragma once

// Every colour follows from the application's palette, so a widget only has to repaint when that changes.

#include "core/chain/Notes.h"
#include "core/project/Project.h"

#include <QColor>

namespace lockstep::theme {

void apply(bool dark);
bool isDark();

QColor paper();
QColor ink();
QColor mutedInk();
QColor rule();

QColor colourOf(Side side);
QColor colourOf(Consonance kind);
/// Of what belongs to both chains.
QColor pairColour();
QColor good();
QColor caution();
QColor bad();

/// Colours that tell kinds apart, for colour-blind readers too. They repeat after CategoryCount.
inline constexpr int CategoryCount = 8;
QColor category(int index);

/// Likewise, but strong enough for lines.
QColor series(int index);
/// Black or white, whichever reads better on `background`.
QColor inkOn(const QColor &background);
QColor blend(const QColor &from, const QColor &to, double fraction);
QColor faded(QColor colour, double opacity);

} // namespace lockstep::theme
