// The equations of a coupling that is too large to write out, known only by its product with a vector.
#pragma once

#include "core/base/Lists.h"
#include "core/evaluate/PreparedProblem.h"
#include "core/linear/Block.h"

namespace lockstep {

/// By pair.
struct PairSweep {
    std::span<const double> paid;
    std::span<const double> scales;
    double discount;
    std::span<double> values;
    const SparseMatrix *patches = nullptr; ///< Rows that take the place of the operator's own, where they have entries.
};

/// I − R over all pairs, for a coupling with the support of P⊗Q that is too large to write out.
class PairOperator {
public:
    virtual ~PairOperator() = default;

    virtual void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const = 0;
    virtual void applyTransposed(std::span<const double> in, std::span<double> out,
                                 const Execution &execution) const = 0;
    /// 1 − R(pair, pair).
    virtual double leaving(int pair) const = 0;

    /// Whether the chains move on through so many classes that sweep() is worth its time.
    virtual bool movesOn() const { return false; }
    /// One Gauss-Seidel sweep from 0 for values = scales·(paid + γ·the other pairs' share of R·values). It takes each
    /// chain's classes from the last, so it is exact where neither chain has a cycle but its loops.
    virtual void sweep(const PairSweep & /*equations*/, const Execution & /*execution*/) const {}
};

/// I − γR on some pairs of such a coupling. Values at the other pairs count as 0.
class ImplicitBlock final : public Block {
public:
    /// No other method can take over from an iterative solve of such a block, so it gets many.
    static constexpr int MaxIterations = 4000;

    /// All the recurrent pairs, or all the transient ones, with γ = 1.
    ImplicitBlock(const PreparedProblem &problem, const PairOperator &coupling, bool recurrent);
    /// `pairs` is ascending. Unless γ < 1, the coupling must be sure to leave them.
    ImplicitBlock(const PairOperator &coupling, int pairCount, std::vector<int> pairs, double discount);

    void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    void applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const override;

    bool precondition(std::span<const double> in, std::span<double> out, const Execution &execution) const override;

    /// Empty if `all` is.
    std::vector<double> gather(std::span<const double> all) const { return valuesAt(all, m_pairs); }
    void scatter(std::span<const double> part, std::span<double> all) const;

private:
    using Product = decltype(&PairOperator::apply);
    void applyWith(Product product, std::span<const double> in, std::span<double> out,
                   const Execution &execution) const;

    void gatherInto(std::span<const double> all, std::span<double> part) const;

    const PairOperator &m_coupling;
    int m_pairCount;
    std::vector<int> m_pairs;
    double m_discount = 1;
    mutable std::vector<double> m_allIn;
    mutable std::vector<double> m_allOut;
    mutable std::vector<double> m_scales; ///< For sweeps: the inverse of the diagonal, and 0 at the other pairs.
};

} // namespace lockstep
