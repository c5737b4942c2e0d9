// Finds the gain, bias and stationary laws of a sparse coupling, by solving one communicating class at a time.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"
#include "core/evaluate/Evaluation.h"
#include "core/linear/BlockSolver.h"
namespace lockstep {

struct EvaluationRequest {
    /// The stationary law doubles the work on large problems, and policy iteration seldom needs it.
    bool withLaw = true;
    /// The evaluation of a similar coupling, from which iterative solves start.
    const Evaluation *guess = nullptr;

    /// If positive, a large class need only shrink its guess's residual by this factor, and there is no law.
    double enough = 0;
    /// No move leads from one of this many parts of the chain to another, so their biases are never compared.
    int separateParts = 1;
    /// If it is set, large classes begin at this stage, and raise it to the one that they needed.
    BlockSolver::Stage *stage = nullptr;
    std::span<const int> searchOrder = {}; ///< As pairsFromTheEnd() gives it.
};

/// The gain and bias of any sparse coupling, class by class, with each class after those that it leads to.
Evaluation evaluateSparse(const SparseMatrix &coupling, std::span<const double> cost, const EvaluationRequest &request,
                          const Execution &execution);

} // namespace lockstep
