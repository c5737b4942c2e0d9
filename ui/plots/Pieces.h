#pragma once

// A plan as the unit interval, cut into a piece for each cell, row by row. X's moves are the rows, so each is one
// stretch of the interval, and the same under every plan.

#include "ui/plots/HeatmapData.h"

namespace lockstep {

/// The cut between a cell's piece and the next in its row.
struct Boundary {
    int row = -1;
    int column = -1;

    bool operator==(const Boundary &) const = default;
};

/// Part of one move of Y, on its way from its place in one plan to its place in another.
struct Slide {
    int column;
    int fromRow;
    int toRow;
    double from; ///< Where it begins in the interval.
    double to;
    double mass;
};

/// Where each piece begins.
Matrix startsOf(const Matrix &plan);

/// The piece that a number in [0, 1) falls on. It has mass.
CellIndex pieceAt(const Matrix &plan, double number);

/// The area under the pieces. A piece without mass adds nothing, even if it is infinitely high.
double areaOf(const Matrix &plan, const Matrix &heights);

/// The plans must have the same marginals. The slides tile the interval at both ends, and those of one move of Y keep
/// their order, so that they travel least. Those that change row come last.
std::vector<Slide> slidesBetween(const Matrix &before, const Matrix &after);

/// With the boundary moved right by `shift`, or as far as it can go. The piece that grows takes from its neighbours in
/// the row, nearest first, and the other rows trade the same two moves of Y the other way.
/// Invariant: the row sums and the column sums stay, and no mass is negative.
Matrix withBoundaryMoved(Matrix plan, Boundary boundary, double shift);

} // namespace lockstep
