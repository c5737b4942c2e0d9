#pragma once

#include "core/evaluate/PreparedProblem.h"

namespace lockstep {

/// The best lower bounds found so far, and whether they prove a coupling optimal.
///
/// Invariant: each bound holds for every transition coupling, whatever function h it came from. For a stationary λ,
/// λ·c = λ·(c + Rh − h), and Rh is at least Th. So a poor bias can weaken the proof, and never falsify it.
class Certificate {
public:
    /// Starts from the cheapest pair of each closed class of P⊗Q.
    explicit Certificate(const PreparedProblem &problem);

    /// `bounds` has one entry for each closed class of P⊗Q; `rounding` is what was taken off them for safety.
    void add(std::span<const double> bounds, double rounding);

    double lowerBound() const;

    /// The widest gap that counts as closed: 1e-9 of the cost's span, plus rounding in the bias.
    double tolerance() const;

    /// Whether the evaluation is sound and its best gain meets the lower bound.
    bool proves(const Evaluation &evaluation) const;
    /// Whether that is so from every start in a closed class of P⊗Q, not only from the best.
    bool provesEveryStart(const Evaluation &evaluation) const;

    /// Whether the residual is small and the law, if there is one, has the chains' own stationary marginals.
    bool isSound(const Evaluation &evaluation) const;

private:
    const PreparedProblem &m_problem;
    std::vector<double> m_bounds;
    double m_rounding = 0;
};

} // namespace lockstep
