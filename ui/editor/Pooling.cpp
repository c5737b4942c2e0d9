#include "ui/editor/Pooling.h"

#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

int quotientRoundedUp(int count, int divisor)
{
    return (count + divisor - 1) / divisor;
}

} // namespace

Pooling::Pooling(int rows, int columns) : m_rows(rows), m_columns(columns)
{
    constexpr double MostCellsUnpooled = 4e6;
    constexpr int MostBlocksAlong = 1000; // about a panel's pixels
    if (1.0 * rows * columns > MostCellsUnpooled) {
        m_height = quotientRoundedUp(rows, MostBlocksAlong);
        m_width = quotientRoundedUp(columns, MostBlocksAlong);
    }
}

CellIndex Pooling::blockOf(CellIndex cell) const
{
    return {cell.row < 0 ? -1 : cell.row / m_height, cell.column < 0 ? -1 : cell.column / m_width};
}

CellIndex Pooling::firstCellOf(CellIndex block) const
{
    return {block.row < 0 ? -1 : block.row * m_height, block.column < 0 ? -1 : block.column * m_width};
}

CellIndex Pooling::lastCellOf(CellIndex block) const
{
    return {std::min((block.row + 1) * m_height, m_rows) - 1, std::min((block.column + 1) * m_width, m_columns) - 1};
}

Matrix Pooling::blocks() const
{
    return Matrix(quotientRoundedUp(m_rows, m_height), quotientRoundedUp(m_columns, m_width));
}

void Pooling::add(Matrix &blocks, int row, int column, double value) const
{
    double &block = blocks(row / m_height, column / m_width);
    if (std::isnan(value) || std::abs(value) > std::abs(block))
        block = value;
}

} // namespace lockstep
