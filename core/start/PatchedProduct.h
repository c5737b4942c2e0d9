// The independent coupling with some of its rows replaced, which is where a total's iteration begins.
#pragma once

#include "core/coupling/IndependentCoupling.h"
#include "core/evaluate/KroneckerOperator.h"

namespace lockstep {

/// P⊗Q, with other plans for some pairs.
class PatchedProduct final : public Coupling, public PairOperator {
public:
    /// `patches` is empty, or has a row for each pair, with no entry where the plan is independent.
    PatchedProduct(const SparseMatrix &p, const SparseMatrix &q, SparseMatrix patches = {});

    const SparseMatrix &patches() const { return m_patches; }
    bool isPatched(int pair) const { return m_patches.size() > 0 && m_patches.lengthOf(pair) > 0; }

    int pairCount() const override { return m_independent.pairCount(); }
    std::vector<Transition> row(int pair) const override;
    std::size_t bytes() const override;
    int draw(int pair, double first, double second) const override;

    void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    void applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    double leaving(int pair) const override;
    bool movesOn() const override { return m_product.movesOn(); }
    void sweep(const PairSweep &equations, const Execution &execution) const override;

private:
    IndependentCoupling m_independent;
    KroneckerOperator m_product;
    SparseMatrix m_patches;
    std::vector<int> m_patched;
};

} // namespace lockstep
