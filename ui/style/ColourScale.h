#pragma once

#include <QColor>

#include <span>

namespace lockstep {

/// Turns values into colours. The kind of quantity chooses the map, and lightness is linear in every one.
struct ColourScale {
    enum class Kind {
        Mass,      ///< From zero.
        Diverging, ///< Centred on zero.
        Cost
    };

    Kind kind = Kind::Mass;
    double low = 0;
    double high = 1;

    /// The scale of this kind that covers `least` to `greatest`. It is never empty.
    static ColourScale covering(Kind kind, double least, double greatest);
    static ColourScale covering(Kind kind, std::span<const double> values);

    /// One value far above the rest, as a forbidden pair has, takes the last colour and leaves the range to the others.
    static ColourScale ofCosts(std::span<const double> costs);

    /// 256 colours from low to high, for the current theme.
    std::span<const QRgb> colours() const;
    int indexOf(double value) const;
    QColor colourOf(double value) const { return colours()[indexOf(value)]; }

    bool operator==(const ColourScale &) const = default;
};

} // namespace lockstep
