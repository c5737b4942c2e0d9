// Finds each pair's entropic plan by Sinkhorn's scalings in the log domain, on that pair's own moves.
#pragma once

#include "core/base/Matrix.h"
#include "core/coupling/SparseCoupling.h"
#include "core/evaluate/PreparedProblem.h"
#include "core/transport/SinkhornLimits.h"

namespace lockstep {

struct EntropicRows {
    std::shared_ptr<const SparseCoupling> coupling;
    bool metTolerance = true;
};

/// An entropic coupling written out row by row, on each row's own supports. It serves sparse chains, and kernels
/// too sharp to share. Throws SolveError if the rows outgrow memory.
EntropicRows solveEntropicRows(const PreparedProblem &problem, const Matrix &cost, double xi,
                               const SinkhornLimits &limits, const Execution &execution);

} // namespace lockstep
