#pragma once

// What the total cost and the chance of ever paying share: nothing is discounted, and the sum ends where the chains
// settle on pairs that cost 0.
//
// Invariant: every coupling of policy iteration settles from each pair that can. The first does, or if it was given,
// the second. An improved one has V ≥ c + RV, so a class that it never leaves costs nothing, and so is settled.

#include "core/objective/FromStart.h"

namespace lockstep {

class UntilSettled : public FromStart {
public:
    using FromStart::FromStart;

    /// P⊗Q, changed only where it must be to settle from wherever any coupling does.
    CouplingPtr firstCoupling() const override;
    Round improve(const Candidate &current, const Evaluation &best, const Execution &execution) override;

private:
    double tieFor(double share, double /*cost*/) const override { return m_certificate.equationErrorFor(share); }
    Improvement improveRows(const Evaluation &evaluation, double tolerance, const Execution &execution) override
    {
        return improveOn(evaluation.gain, tolerance, execution);
    }
    Proposal madeToSettle(const Candidate &given) const;

    bool m_isFirstRound = true;
};

} // namespace lockstep
