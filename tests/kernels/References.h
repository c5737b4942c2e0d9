#pragma once

// Slow, plain answers that share no code with the kernels.

#include "core/base/Random.h"
#include "core/base/SparseMatrix.h"

namespace lockstep::test {

std::vector<double> randomLaw(int size, Random &random);
std::vector<double> randomValues(int size, Random &random);
double largestGap(std::span<const double> first, std::span<const double> second);

/// (I − R)·values, or values·(I − R), over the first values.size() states. The others count as 0.
std::vector<double> generatorTimes(const SparseMatrix &chain, std::span<const double> values,
                                   bool isTransposed = false);

/// The largest error in a row's or a column's sum, or in the sign of an entry.
double planError(const Matrix &plan, std::span<const double> supply, std::span<const double> demand);

/// Whether moving mass round some cycle saves more than `tolerance` an arc, by Bellman and Ford.
/// A feasible plan is optimal just when there is none.
bool hasSavingCycle(const Matrix &plan, const Matrix &cost, double tolerance);

/// Sinkhorn's scalings as the textbooks give them, in long double, with no rounding at the end.
Matrix textbookSinkhorn(std::span<const double> supply, std::span<const double> demand, const Matrix &cost, double xi);

} // namespace lockstep::test
