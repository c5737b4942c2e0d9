// Finds a coupling's gain and bias in quadruple precision, one communicating class at a time.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"
#include "core/evaluate/Evaluation.h"
#include "core/linear/QuadBlock.h"

#include <optional>

namespace lockstep {

struct QuadEvaluation {
    std::vector<Quad> gain;
    std::vector<Quad> bias;
    Evaluation rounded; ///< With the law.
};

/// Class by class. `rounded` is the coupling in doubles. Absent if a class would take too long.
std::optional<QuadEvaluation> evaluateInQuadPrecision(const SparseRows<Quad> &coupling, const SparseMatrix &rounded,
                                                      std::span<const double> cost, const Execution &execution);

} // namespace lockstep
