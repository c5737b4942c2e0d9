// A coupling held as sparse rows, as the exact method makes it.
#pragma once

#include "core/base/SparseMatrix.h"
#include "core/coupling/Coupling.h"

namespace lockstep {

/// The non-zero entries of a row, by ascending column.
std::vector<Transition> transitionsIn(const SparseMatrix &matrix, int row);
void appendRow(SparseMatrix &matrix, std::span<const Transition> row);

/// Rows that are vertices of their transport polytopes, with at most a + b − 1 entries each.
class SparseCoupling final : public Coupling {
public:
    explicit SparseCoupling(SparseMatrix matrix) : m_matrix(std::move(matrix)) {}

    int pairCount() const override { return m_matrix.size(); }
    std::vector<Transition> row(int pair) const override;
    std::size_t bytes() const override { return m_matrix.bytes(); }
    const SparseMatrix &matrix() const { return m_matrix; }

private:
    SparseMatrix m_matrix;
};

} // namespace lockstep
