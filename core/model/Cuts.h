#pragma once

// A move as a function of one uniform number. Chains that are moved by the same number are coupled.

#include "core/base/Matrix.h"
#include "core/base/SparseMatrix.h"

namespace lockstep {

/// Each row cuts the unit interval into pieces, from 0 upward: a piece's column is the next state, and its value is its
/// length. Unlike a chain's, a row's columns may repeat and be in any order. A chain's own matrix is the simplest.
using Cuts = SparseMatrix;

/// The moves first and the stay last, or the other way round. A pair that is cut in both ways seldom moves at once, and
/// never if both stay at least half the time.
Cuts cutsWithStayAt(const SparseMatrix &moves, bool isStayFirst);

/// The state that `number`, in [0, 1), leads to.
int nextState(const Cuts &cuts, int state, double number);

/// The plan of two states that one number moves. It has a row for each of `xMoves` and a column for each of `yMoves`,
/// which ascend, and which hold every piece's state.
Matrix planOfCuts(const Cuts &xCuts, int x, std::span<const int> xMoves, const Cuts &yCuts, int y,
                  std::span<const int> yMoves);

} // namespace lockstep
