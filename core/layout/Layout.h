#pragma once

#include "core/base/SparseMatrix.h"
#include "core/chain/States.h"

#include <vector>

namespace lockstep {

/// A place in a diagram; y grows downwards.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point &) const = default;
};

/// The distance at which two joined states look right.
inline constexpr double StateSpacing = 120;

/// Tidy places for a chain's states, wider than tall. The same chain always gets the same places.
std::vector<Point> layOut(const SparseMatrix &transitions);
/// The same, unless the states' attributes give them positions. They then stand there, with y upward, but those that
/// would overlap are parted. Of three coordinates, the one that varies least is left out. A `row` and a `column` make a
/// grid, and a `place` or a count of `balls` a line, or a circle if its ends are joined.
std::vector<Point> layOut(const States &states);

} // namespace lockstep
