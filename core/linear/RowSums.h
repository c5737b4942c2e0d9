// Adds up each row of a sparse matrix.
#pragma once

#include "core/base/Numeric.h"
#include "core/base/SparseMatrix.h"

#include <vector>

namespace lockstep {

inline std::vector<double> rowSums(const SparseMatrix &values)
{
    std::vector<double> sums(values.size());
    for (int row = 0; row < values.size(); ++row)
        sums[row] = sum(values.valuesOf(row));
    return sums;
}

} // namespace lockstep
