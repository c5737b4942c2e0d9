// Policy iteration in quadruple precision, for chains that mix so slowly that doubles cannot prove the answer.
#pragma once

#include "core/iteration/Candidate.h"
#include "core/iteration/Certificate.h"
#include "core/iteration/Improver.h"

#include <optional>

namespace lockstep {

/// Goes on with policy iteration in quadruple precision, for a bias too large for a double to hold to the size of a
/// cost. `rows` are an Improver's, and `bias` is the last that doubles gave. The likeliest move out of each state
/// counts as 1 less the others. It adds its bounds to the certificate, and returns a coupling only if it meets them.
std::optional<Candidate> refineInQuadPrecision(const PreparedProblem &problem, const SparseMatrix &rows,
                                               std::span<const double> bias, Certificate &certificate,
                                               const Execution &execution);

} // namespace lockstep
