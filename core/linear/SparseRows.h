// A sparse matrix in compressed rows, for numbers other than doubles.
#pragma once

#include <vector>

namespace lockstep {

/// Compressed rows of any kind of number, built as a SparseMatrix is.
template <typename Number>
struct SparseRows {
    std::vector<std::size_t> starts{0};
    std::vector<int> columns;
    std::vector<Number> values;

    void append(int column, Number value)
    {
        columns.push_back(column);
        values.push_back(value);
    }
    void endRow() { starts.push_back(columns.size()); }

    template <typename Visit>
    void forEachIn(int row, Visit visit) const
    {
        for (std::size_t k = starts[row]; k < starts[row + 1]; ++k)
            if (values[k] != 0)
                visit(columns[k], values[k]);
    }
};

} // namespace lockstep
