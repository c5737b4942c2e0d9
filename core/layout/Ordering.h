#pragma once

// Whether states have an order of their own, and an order for those that have none.

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"
#include "core/problem/Problem.h"

namespace lockstep {

/// Whether each state's likely moves go to a run of its neighbours in the given order, as in a queue.
bool movesAlongALine(const SparseMatrix &transitions);
/// Whether both chains do, or the cost grows with the distance between places in the given order.
bool hasNaturalOrder(const Problem &problem);

/// The states of X and of Y, each from first to last.
struct PairOrder {
    std::vector<int> rows;
    std::vector<int> columns;
};

/// Puts states that go together at like places: by the second singular vectors of λ/√(p·qᵀ), divided by √p and √q.
/// States with no mass come last. It is empty if the law is independent, and so matches nothing.
PairOrder matchedOrder(const Matrix &law, const Execution &execution = {});

/// The correlation under the law of the two states' places in the given order; 0 if either is constant.
double correlationOfPlaces(const Matrix &law);

} // namespace lockstep
