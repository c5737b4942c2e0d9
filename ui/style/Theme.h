#pragma once

// The window's spacing, type and colours, light and dark. Every colour follows from the application's palette, so a
// widget only has to repaint when that changes.

#include "core/chain/Notes.h"
#include "core/project/Project.h"

#include <QColor>
#include <QFont>

namespace lockstep::theme {

void apply(bool dark);
bool isDark();

inline constexpr int Gap = 10;    ///< Between two panels, and between groups of controls.
inline constexpr int Margin = 14; ///< Round the window's contents, and inside a panel.
inline constexpr int Radius = 7;  ///< Of the corners of panels and controls.

enum class Type {
    Caption, ///< Under a title, and on axes.
    Title,   ///< Of a panel, or of a part of a figure.
    Question,
    Answer
};

/// In proportion to `body`, so that it follows the user's size of type and the stage's.
QFont font(Type type, const QFont &body);

/// Behind the panels.
QColor backdrop();
QColor paper();
QColor ink();
QColor mutedInk();
QColor rule();
/// Of a control.
QColor outline();

QColor colourOf(Side side);
QColor colourOf(Consonance kind);
/// Of what belongs to both chains.
QColor pairColour();
/// The pair's colour, pale enough to write on.
QColor tint();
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
