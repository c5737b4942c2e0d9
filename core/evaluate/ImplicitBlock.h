// The equations of a coupling that is too large to write out, known only by its product with a vector.
#pragma once

#include "core/base/Lists.h"
#include "core/evaluate/PreparedProblem.h"
#include "core/linear/Block.h"

namespace lockstep {

/// I − R over all pairs, for a coupling with the support of P⊗Q that is too large to write out.
class PairOperator {
public:
    virtual ~PairOperator() = default;

    virtual void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const = 0;
    virtual void applyTransposed(std::span<const double> in, std::span<double> out,
                                 const Execution &execution) const = 0;
    /// 1 − R(pair, pair).
    virtual double leaving(int pair) const = 0;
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

    /// Empty if `all` is.
    std::vector<double> gather(std::span<const double> all) const { return valuesAt(all, m_pairs); }
    void scatter(std::span<const double> part, std::span<double> all) const;

private:
    using Product = decltype(&PairOperator::apply);
    void applyWith(Product product, std::span<const double> in, std::span<double> out,
                   const Execution &execution) const;

    const PairOperator &m_coupling;
    int m_pairCount;
    std::vector<int> m_pairs;
    double m_discount = 1;
    mutable std::vector<double> m_allIn;
    mutable std::vector<double> m_allOut;
};

} // namespace lockstep
