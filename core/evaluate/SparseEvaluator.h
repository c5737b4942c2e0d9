#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"
#include "core/evaluate/Evaluation.h"
namespace lockstep {

struct EvaluationRequest {
    /// The stationary law doubles the work on large problems, and policy iteration seldom needs it.
    bool withLaw = true;
    /// The evaluation of a similar coupling, from which iterative solves start.
    const Evaluation *guess = nullptr;
    /// If not empty, every class is solved by elimination, with its pairs in this order.
    std::span<const int> eliminationOrder = {};
};

/// The gain and bias of any sparse coupling, class by class, with each class after those that it leads to.
Evaluation evaluateSparse(const SparseMatrix &coupling, std::span<const double> cost, const EvaluationRequest &request,
                          const Execution &execution);

} // namespace lockstep
