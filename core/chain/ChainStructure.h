// Finds a chain's closed classes and their periods by graph search, and their stationary laws by a linear solve.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

namespace lockstep {

/// States that all reach each other and nothing else.
struct ClosedClass {
    std::vector<int> states; ///< Ascending.
    int period = 1;
};

/// What follows from which transitions are possible, whatever their probabilities.
struct ChainStructure {
    std::vector<ClosedClass> closedClasses; ///< In the order of their first states.
    std::vector<int> closedClassOf;         ///< −1 for a transient state.
    std::vector<int> phaseOf;               ///< Grows by one with each step, modulo the period.
    std::vector<int> communicatingClassOf;
};

ChainStructure analyseStructure(const SparseMatrix &transitions);

/// Each state's stationary mass within its own closed class, and 0 for transient states.
std::vector<double> stationaryMasses(const SparseMatrix &transitions, const Execution &execution = {});

} // namespace lockstep
