#pragma once

#include "core/base/Api.h"
#include "core/base/Buffer.h"
#include "core/base/Matrix.h"

namespace lockstep {

/// A square matrix in compressed rows. A stored zero is allowed and is never an edge.
/// The inline functions check no index. toDense(), transposed() and at() throw InputError for one out of range.
struct LOCKSTEP_API SparseMatrix {
    Buffer<std::size_t> starts{0};
    Buffer<int> columns;
    Buffer<double> values;

    static SparseMatrix fromDense(const Matrix &dense);
    Matrix toDense() const;
    SparseMatrix transposed() const;

    int size() const { return static_cast<int>(starts.size()) - 1; }
    int lengthOf(int row) const { return static_cast<int>(starts[row + 1] - starts[row]); }
    std::span<const int> columnsOf(int row) const
    {
        return {columns.data() + starts[row], columns.data() + starts[row + 1]};
    }
    std::span<const double> valuesOf(int row) const
    {
        return {values.data() + starts[row], values.data() + starts[row + 1]};
    }
    /// Throws InputError unless `starts` rises from 0 to the number of entries.
    void requireWellFormed() const;
    int longestRow() const;
    double at(int row, int column) const;
    std::size_t bytes() const;

    /// Calls visit(column, value) for each non-zero of a row.
    template <typename Visit>
    void forEachIn(int row, Visit visit) const
    {
        for (std::size_t k = starts[row], end = starts[row + 1]; k < end; ++k)
            if (values[k] != 0)
                visit(columns[k], values[k]);
    }

    /// Rows are built in order: append() its entries, then endRow().
    void append(int column, double value)
    {
        columns.push_back(column);
        values.push_back(value);
    }
    void endRow() { starts.push_back(columns.size()); }

    bool operator==(const SparseMatrix &) const = default;
};

} // namespace lockstep
