// Proves a discounted or a total cost, by lowering the computed values until they satisfy the inequality that puts them
// under the optimum.
#pragma once

#include "core/iteration/Proof.h"
#include "core/problem/ObjectiveTable.h"
#include "core/start/Settling.h"

namespace lockstep {

/// The proof of a discounted or a total cost.
///
/// Invariant: each pair's bound holds for every coupling, whatever function W it came from. It rests on this: a W that
/// is 0 where settled, and at most (step weight)·c + γ·TW at every unsettled pair, is under the optimum. Any other W is
/// lowered until that holds. docs/objectives.md has both ways of doing so.
class StartCertificate final : public Proof {
public:
    StartCertificate(const PreparedProblem &problem, const Settling &settling, const Execution &execution);

    /// `values` is W, and `leastChanges` bounds TW − W at each unsettled pair, with `rounding` taken off for safety.
    /// `fromStart` is W at the joined start, with endless pairs infinite. Scaling and shifting W leave that joining
    /// best.
    void add(std::span<const double> values, double fromStart, std::span<const double> leastChanges, double rounding);

    bool proves(const Evaluation &evaluation) const override;
    bool provesEveryStart(const Evaluation &evaluation) const override;
    bool isSound(const Evaluation &evaluation) const override;

    /// What errors at this cost are measured against: the span, or else the total itself.
    double sizeAt(double cost) const { return isTotal() ? m_problem.costScaleAt(cost) : m_problem.costSpan(); }
    /// How far an evaluation may be off, as a share of that size.
    double errorOf(const Evaluation &evaluation) const;
    /// The error in each pair's equation that would move a cost by this share of its size.
    double equationErrorFor(double share) const { return share / m_magnification; }
    /// Of a discounted horizon: the most that is spent outside the closed classes of P⊗Q.
    double transientShare() const { return m_transientShare; }

private:
    /// (W − drop)/divisor is under the optimum.
    struct Lowering {
        double drop = 0;
        double divisor = 1;
    };

    Lowering loweringWithDiscount(std::span<const double> values, std::span<const double> leastChanges) const;
    Lowering loweringOfTotal(std::span<const double> leastChanges) const;
    bool isUnsettled(int pair) const { return m_settling.fates[pair] == Settling::Fate::Unsettled; }
    bool isTotal() const { return descriptionOf(m_problem.objective().kind).settles; }
    /// What the gap of a proof at this cost is measured against, for a coupling that pays this span of costs.
    double sizePaidAt(double cost, double spanPaid) const;
    bool meets(double cost, double bound, double spanPaid) const;

    const PreparedProblem &m_problem;
    const Settling &m_settling;
    double m_freeSteps = 0;
    double m_transientShare = 1;
    /// What an error of 1 in each equation can do to a cost, as a share of the span, or of the total itself.
    double m_magnification = 1;
};

} // namespace lockstep
