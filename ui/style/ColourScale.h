#pragma once

#include <QColor>

#include "core/base/Matrix.h"
#include <span>

namespace lockstep {

/// Turns values into colours. The kind of quantity chooses the map, and lightness is linear in every one.
struct ColourScale {
    enum class Kind {
        Mass,      ///< From zero, in the pair's purple.
        Diverging, ///< Centred on zero: teal below it and tan above.
        Cost,      ///< Tan, as what costs more is in a diverging map.
        Lift       ///< Ratios, centred on 1. Those under it are pale.
    };

    Kind kind = Kind::Mass;
    double low = 0;
    double high = 1;
    bool isLogarithmic = false;
    bool isCapped = false; ///< Some values lie beyond the range, and take its last colour.

    /// The scale of this kind that covers `least` to `greatest`. It is never empty.
    static ColourScale covering(Kind kind, double least, double greatest);
    static ColourScale covering(Kind kind, std::span<const double> values);

    /// A few values far above the rest, as forbidden pairs have, leave the range to the others. All must be finite.
    static ColourScale ofCosts(std::span<const double> costs);
    /// Likewise, but diverging.
    static ColourScale ofDifferences(std::span<const double> differences);

    /// Logarithmic, from the level that nearly all of the mass is above, to `greatest`.
    static ColourScale overDecades(std::span<const double> masses, double greatest);
    /// Linear if that shows most of the mass and most of the rows, and otherwise over decades.
    static ColourScale ofMasses(const Matrix &masses);

    /// 256 colours for the current theme. For a mass or a lift, the first is kept for exactly 0.
    std::span<const QRgb> colours() const;
    int indexOf(double value) const;
    /// Of the colour this far from low to high.
    int indexAt(double fraction) const;
    QColor colourOf(double value) const { return colours()[indexOf(value)]; }

    bool operator==(const ColourScale &) const = default;
};

} // namespace lockstep
