#pragma once

#include "core/base/Matrix.h"
#include "core/base/SparseMatrix.h"
#include "core/base/Transition.h"

#include <functional>
#include <string>

namespace lockstep {

/// A matrix on its way to a file. It gives a row at a time, so that a coupling is never held whole.
struct NamedMatrix {
    std::string variable; ///< What MATLAB will call it.
    std::vector<std::string> rowNames;
    std::vector<std::string> columnNames;
    /// The non-zero entries of a row, by ascending column, which Transition calls `pair`.
    std::function<std::vector<Transition>(int)> row;
    bool isSparse = false; ///< Formats that can list entries then do.

    int rows() const { return static_cast<int>(rowNames.size()); }
    int columns() const { return static_cast<int>(columnNames.size()); }

    std::vector<double> denseRow(int index) const
    {
        std::vector<double> values(columns());
        for (const auto &[column, value] : row(index))
            values[column] = value;
        return values;
    }
};

} // namespace lockstep
