// Multiplies a vector by I − P⊗Q with two sparse products, without forming P⊗Q.
#pragma once

#include "core/evaluate/ImplicitBlock.h"

namespace lockstep {

/// With A = I − P and B = I − Q, and a vector shaped as the matrix H: (I − P⊗Q)H = AH + (H − AH)Bᵀ.
class KroneckerOperator final : public PairOperator {
public:
    KroneckerOperator(const SparseMatrix &p, const SparseMatrix &q);

    void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    void applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    double leaving(int pair) const override;
    bool movesOn() const override { return m_movesOn; }
    void sweep(const PairSweep &equations, const Execution &execution) const override;

private:
    SparseMatrix m_a;
    SparseMatrix m_b;
    SparseMatrix m_aTransposed;
    SparseMatrix m_bTransposed;
    // Each chain's states, with those of a class after those that it leads to.
    std::vector<int> m_xOrder;
    std::vector<int> m_yOrder;
    bool m_movesOn = false;
};

} // namespace lockstep
