#include "core/base/Matrix.h"

#include "core/base/Errors.h"

namespace lockstep {

Matrix::Matrix(int rows, int columns, double fill) : m_rows(rows), m_columns(columns), m_values(offset(rows), fill) {}

Matrix::Matrix(int rows, int columns, std::vector<double> values)
    : m_rows(rows), m_columns(columns), m_values(std::move(values))
{
    if (m_values.size() != offset(rows))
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
