// Proves a long-run cost: for any bias h, the least of c + Th − h is a lower bound on the optimum.
#pragma once

#include "core/evaluate/PreparedProblem.h"
#include "core/iteration/Proof.h"

namespace lockstep {

/// The proof of a long-run cost.
///
/// Invariant: each bound holds for every transition coupling, whatever function h it came from. For a stationary λ,
/// λ·c = λ·(c + Rh − h), and Rh is at least Th. So a poor bias can weaken the proof, and never falsify it.
class Certificate final : public Proof {
public:
    /// Starts from the cheapest pair of each closed class of P⊗Q.
    explicit Certificate(const PreparedProblem &problem);

    /// `leastChanges` bounds Th − h at each recurrent pair; `rounding` is what was taken off it for safety.
    void add(std::span<const double> leastChanges, double rounding);

    /// For the chains as they were swept.
    bool closesGap(const Evaluation &evaluation) const;
    bool proves(const Evaluation &evaluation) const override;
    /// Of the starts in closed classes of P⊗Q.
    bool provesEveryStart(const Evaluation &evaluation) const override;

    /// Whether the residual is small and the law, if there is one, has the chains' own stationary marginals.
    bool isSound(const Evaluation &evaluation) const override;
    double doubtFromDust(const Evaluation &evaluation) const override;

private:
    /// The widest gap that counts as closed: 1e-9 of this span of costs, plus rounding in the bias.
    double toleranceFor(double span) const;

    const PreparedProblem &m_problem;
};

} // namespace lockstep
