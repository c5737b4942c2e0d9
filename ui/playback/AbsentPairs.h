#pragma once

// Pairs that never occur. Chains that are periodic, or that fall into parts, split their pairs into groups that no
// coupling can move between: two walkers that are out of step stay so. Only one group, as a rule, has the mass.

#include "core/base/SparseMatrix.h"

#include <cstdint>

namespace lockstep {

/// Whether the chains are small enough to search between two frames.
bool canFindAbsentPairs(const SparseMatrix &x, const SparseMatrix &y);

/// Both give 1 for each pair outside the groups that matter. They give nothing if there is no such pair, or if the
/// chains are too large.
///
/// Those that matter are the groups in which `law` has mass.
std::vector<std::uint8_t> pairsApartFrom(std::span<const double> law, const SparseMatrix &x, const SparseMatrix &y);
/// Before any solve: a group cannot be the best in the long run if its every pair costs more than all of another's.
std::vector<std::uint8_t> pairsPricedOut(const Matrix &cost, const SparseMatrix &x, const SparseMatrix &y);

/// The finite values of the pairs that are not `absent`, which may be empty.
std::vector<double> valuesThatOccur(std::span<const double> values, std::span<const std::uint8_t> absent);

} // namespace lockstep
