// Finds a coupling's gain and bias in quadruple precision, one communicating class at a time.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"
#include "core/evaluate/Evaluation.h"
#include "core/linear/WideBlock.h"

#include <optional>

namespace lockstep {

struct QuadEvaluation {
    std::vector<Wide> gain;
    std::vector<Wide> bias;
    Evaluation rounded; ///< With the law.
};

/// Class by class. `rounded` is the coupling in doubles. Absent if a class would take too long.
std::optional<QuadEvaluation> evaluateInQuadPrecision(const SparseRows<Wide> &coupling, const SparseMatrix &rounded,
                                                      std::span<const double> cost, const Execution &execution);

} // namespace lockstep
