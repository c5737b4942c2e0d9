#pragma once

#include "ui/plots/HeatmapData.h"

namespace lockstep {

/// Gathers the cells of a table that is too large to hold as a picture into blocks. In any other, a block is a cell.
class Pooling {
public:
    Pooling(int rows, int columns);

    bool isPooled() const { return m_height * m_width > 1; }
    /// These leave −1 as it is.
    CellIndex blockOf(CellIndex cell) const;
    CellIndex firstCellOf(CellIndex block) const;
    CellIndex lastCellOf(CellIndex block) const;

    /// A zero for each block.
    Matrix blocks() const;
    /// A block keeps its value of largest magnitude, or that one is unknown, as a pixel of a heatmap does.
    void add(Matrix &blocks, int row, int column, double value) const;

private:
    int m_rows;
    int m_columns;
    int m_height = 1;
    int m_width = 1;
};

} // namespace lockstep
