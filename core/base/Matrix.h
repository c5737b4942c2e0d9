#pragma once

#include "core/base/Api.h"

#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

namespace lockstep {

/// A dense row-major matrix. It is plain storage, so that headers need not include Eigen.
/// Like those of a vector, its indices are not checked; a shape that makes no sense throws InputError.
class LOCKSTEP_API Matrix {
public:
    Matrix() = default;
    Matrix(int rows, int columns, double fill = 0.0);
    Matrix(int rows, int columns, std::vector<double> values);
    Matrix(std::initializer_list<std::initializer_list<double>> rows);

    static Matrix identity(int size);

    int rows() const { return m_rows; }
    int columns() const { return m_columns; }
    bool isEmpty() const { return m_values.empty(); }

    double operator()(int row, int column) const { return m_values[offset(row) + column]; }
    double &operator()(int row, int column) { return m_values[offset(row) + column]; }
    std::span<const double> row(int row) const { return values().subspan(offset(row), m_columns); }
    std::span<const double> values() const { return m_values; }
    std::span<double> values() { return m_values; }

    Matrix transposed() const;
    bool operator==(const Matrix &) const = default;

private:
    std::size_t offset(int row) const { return static_cast<std::size_t>(row) * m_columns; }

    int m_rows = 0;
    int m_columns = 0;
    std::vector<double> m_values;
};

} // namespace lockstep
