// Finds states of a chain that nothing in a problem tells apart.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

#include <optional>

namespace lockstep {

/// One of `candidates`, and the other state that it goes to under a permutation that keeps the moves, the rows of the
/// cost and the start. `start` may be empty. What it returns has been checked, to about twelve digits. The search is
/// bounded, so it can miss a symmetry of a large or a highly regular chain.
std::optional<std::pair<int, int>> findSymmetricStates(const SparseMatrix &moves, const Matrix &cost,
                                                       std::span<const double> start, std::span<const int> candidates,
                                                       const Execution &execution);

} // namespace lockstep
