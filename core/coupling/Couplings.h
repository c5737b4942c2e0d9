#pragma once

#include "core/base/SparseMatrix.h"
#include "core/coupling/Coupling.h"

namespace lockstep {

/// P⊗Q: the chains ignore each other.
class IndependentCoupling final : public Coupling {
public:
    IndependentCoupling(SparseMatrix x, SparseMatrix y);

    int pairCount() const override { return m_x.size() * m_y.size(); }
    std::vector<Transition> row(int pair) const override;
    std::size_t bytes() const override { return m_x.bytes() + m_y.bytes(); }
    int draw(int pair, double first, double second) const override;

private:
    SparseMatrix m_x;
    SparseMatrix m_y;
};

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

/// The index at which the running total of `probabilities` passes `uniform`. Never one of probability 0.
int drawIndex(std::span<const double> probabilities, double uniform);
/// Likewise, the pair of one of these entries.
int drawPair(std::span<const Transition> entries, double uniform);

/// Emissions have random numbers of their own, two a step, so that they leave the hidden path as it is.
inline std::uint64_t emissionSeedOf(std::uint64_t seed)
{
    return ~seed;
}

} // namespace lockstep
