// Holds one transport problem's costs in the layout that vectorised pricing reads.
#pragma once

#include "core/transport/Pricing.h"

#include <vector>

namespace lockstep {

/// The costs of one transport problem, laid out for pricing: padded rows that start on cache lines.
class CostTable {
public:
    CostTable() = default;
    CostTable(const CostTable &) = delete;
    CostTable &operator=(const CostTable &) = delete;

    /// Takes the given rows and columns of a row-major matrix that is `width` wide.
    void gather(std::span<const double> matrix, int width, std::span<const int> rows, std::span<const int> columns);
    void assignTransposed(const CostTable &other);

    int rows() const { return m_rows; }
    int columns() const { return m_columns; }
    std::size_t stride() const { return m_stride; }
    const double *data() const { return m_data; }
    double operator()(int row, int column) const { return m_data[row * m_stride + column]; }
    double &operator()(int row, int column) { return m_data[row * m_stride + column]; }

private:
    void reshape(int rows, int columns);

    std::vector<double> m_storage;
    double *m_data = nullptr;
    int m_rows = 0;
    int m_columns = 0;
    std::size_t m_stride = 0;
};

} // namespace lockstep
