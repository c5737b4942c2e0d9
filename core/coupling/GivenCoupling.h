// Turns a user's matrix into a coupling, after checking each row's two marginals, and a coupling into a matrix.
#pragma once

#include "core/base/Api.h"
#include "core/base/SparseMatrix.h"
#include "core/coupling/Coupling.h"
#include "core/problem/Problem.h"

#include <memory>

namespace lockstep {

/// The coupling with this matrix R, which has a row and a column for each pair, and ascending columns in each row.
/// Throws InputError, naming the pair, if a row is not a plan between the moves of its two states.
LOCKSTEP_API std::shared_ptr<const Coupling> couplingOf(const Problem &problem, SparseMatrix rows);

/// The matrix R of any coupling. Throws InputError, with the estimate, if it will not fit in memory, or Cancelled on a
/// stop.
LOCKSTEP_API SparseMatrix matrixOf(const Coupling &coupling, const std::stop_token &stop = {});

/// The matrix R, after the check of couplingOf().
LOCKSTEP_API SparseMatrix checkedRowsOf(const Problem &problem, const Coupling &coupling);

} // namespace lockstep
