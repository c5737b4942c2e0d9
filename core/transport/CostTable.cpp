#include "core/transport/CostTable.h"

#include <memory>

namespace lockstep {

// Padding keeps whatever it held, finite or +∞: a column potential of −∞ hides it from pricing.
void CostTable::reshape(int rows, int columns)
{
    m_rows = rows;
    m_columns = columns;
    m_stride = paddedLength(columns);
    const std::size_t needed = rows * m_stride;
    if (m_storage.size() >= needed + PricingLanes)
        return;
    m_storage.resize(needed + PricingLanes);
    void *start = m_storage.data();
    std::size_t space = m_storage.size() * sizeof(double);
    m_data = static_cast<double *>(std::align(PricingLanes * sizeof(double), needed * sizeof(double), start, space));
}

void CostTable::gather(std::span<const double> matrix, int width, std::span<const int> rows,
                       std::span<const int> columns)
{
    reshape(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
    for (int i = 0; i < m_rows; ++i) {
        const double *const from = matrix.data() + static_cast<std::size_t>(rows[i]) * width;
        double *const to = m_data + i * m_stride;
        for (int j = 0; j < m_columns; ++j)
            to[j] = from[columns[j]];
    }
}

void CostTable::assignTransposed(const CostTable &other)
{
    reshape(other.m_columns, other.m_rows);
    for (int i = 0; i < m_rows; ++i)
        for (int j = 0; j < m_columns; ++j)
            (*this)(i, j) = other(j, i);
}

} // namespace lockstep
