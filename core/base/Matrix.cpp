#include "core/base/Matrix.h"

#include "core/base/Errors.h"

namespace lockstep {

namespace {

std::size_t entryCount(int rows, int columns)
{
    if (rows < 0 || columns < 0)
        throw InputError("A matrix cannot have a negative number of rows or columns.");
    return static_cast<std::size_t>(rows) * columns;
}

} // namespace

Matrix::Matrix(int rows, int columns, double fill)
    : m_rows(rows), m_columns(columns), m_values(entryCount(rows, columns), fill)
{
}

Matrix::Matrix(int rows, int columns, std::vector<double> values)
    : m_rows(rows), m_columns(columns), m_values(std::move(values))
{
    if (m_values.size() != entryCount(rows, columns))
        throw InputError("The number of values does not match the shape of the matrix.");
}

Matrix::Matrix(std::initializer_list<std::initializer_list<double>> rows)
    : m_rows(static_cast<int>(rows.size())), m_columns(m_rows == 0 ? 0 : static_cast<int>(rows.begin()->size()))
{
    for (const auto &row : rows) {
        if (std::ssize(row) != m_columns)
            throw InputError("The rows of the matrix differ in length.");
        m_values.insert(m_values.end(), row);
    }
}

Matrix Matrix::transposed() const
{
    Matrix result(m_columns, m_rows);
    for (int i = 0; i < m_rows; ++i)
        for (int j = 0; j < m_columns; ++j)
            result(j, i) = (*this)(i, j);
    return result;
}

Matrix Matrix::identity(int size)
{
    Matrix matrix(size, size);
    for (int k = 0; k < size; ++k)
        matrix(k, k) = 1;
    return matrix;
}

} // namespace lockstep
