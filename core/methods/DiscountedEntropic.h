#pragma once

#include "core/entropic/EntropicProposal.h"
#include "core/methods/SolverOptions.h"
#include "core/start/StartAlgorithm.h"

namespace lockstep {

/// EntropicOTC with a discount. Plans weigh V/(1 − γ) against entropy. Up to a constant that tends to the bias as γ →
/// 1, so ξ means what it does in the long run. The cost is that of the best coupling evaluated, without the entropy.
class DiscountedEntropic final : public StartAlgorithm {
public:
    DiscountedEntropic(const PreparedProblem &problem, const SolverOptions &options, const Execution &execution)
        : StartAlgorithm(problem, options.lawAtEveryStep, execution), m_options(options.entropic)
    {
    }

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;
    Notices notices() const override;

private:
    Matrix transportCost() const;
    void tightenBound(const Execution &execution);

    EntropicOptions m_options;

    EntropicProposal m_rows; ///< Those proposed, which become those of the current coupling.
    EntropicProposal m_bestRows;
    double m_leastMean = 0; ///< Of the cost over all starts.
    bool m_isFalling = true;
};

} // namespace lockstep
