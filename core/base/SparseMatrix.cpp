#include "core/base/SparseMatrix.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <algorithm>
#include <numeric>

namespace lockstep {

namespace {

void requireIndex(int index, int size)
{
    if (index < 0 || index >= size)
        throw InputError(concat("A sparse matrix of size ", size, " has no row or column ", index, "."));
}

void requireSquare(const SparseMatrix &matrix)
{
    matrix.requireWellFormed();
    for (int row = 0; row < matrix.size(); ++row)
        matrix.forEachIn(row, [&](int column, double) { requireIndex(column, matrix.size()); });
}

} // namespace

void SparseMatrix::requireWellFormed() const
{
    if (starts.empty() || starts.front() != 0 || !std::ranges::is_sorted(starts) || starts.back() > values.size()
        || columns.size() != values.size())
        throw InputError("The starts of a sparse matrix's rows do not match its entries.");
}

SparseMatrix SparseMatrix::fromDense(const Matrix &dense)
{
    SparseMatrix sparse;
    for (int i = 0; i < dense.rows(); ++i) {
        for (int j = 0; j < dense.columns(); ++j)
            if (dense(i, j) != 0)
                sparse.append(j, dense(i, j));
        sparse.endRow();
    }
    return sparse;
}

Matrix SparseMatrix::toDense() const
{
    requireSquare(*this);
    Matrix dense(size(), size());
    for (int i = 0; i < size(); ++i)
        forEachIn(i, [&](int j, double value) { dense(i, j) = value; });
    return dense;
}

SparseMatrix SparseMatrix::transposed() const
{
    requireSquare(*this);
    SparseMatrix result;
    result.starts.assign(starts.size(), 0);
    for (int i = 0; i < size(); ++i)
        forEachIn(i, [&](int j, double) { ++result.starts[j + 1]; });
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    result.columns.resize(result.starts.back());
    result.values.resize(result.starts.back());
    Buffer<std::size_t> next = result.starts;
    for (int i = 0; i < size(); ++i) {
        forEachIn(i, [&](int j, double value) {
            result.columns[next[j]] = i;
            result.values[next[j]++] = value;
        });
    }
    return result;
}

int SparseMatrix::longestRow() const
{
    int longest = 0;
    for (int row = 0; row < size(); ++row)
        longest = std::max(longest, lengthOf(row));
    return longest;
}

double SparseMatrix::at(int row, int column) const
{
    requireIndex(row, size());
    const auto stored = columnsOf(row);
    const auto found = std::ranges::find(stored, column);
    return found == stored.end() ? 0.0 : valuesOf(row)[found - stored.begin()];
}

std::size_t SparseMatrix::bytes() const
{
    return starts.size() * sizeof(std::size_t) + columns.size() * (sizeof(int) + sizeof(double));
}

} // namespace lockstep
