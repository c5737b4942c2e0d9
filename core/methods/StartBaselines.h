#pragma once

#include "core/start/StartAlgorithm.h"

namespace lockstep {

/// P⊗Q, or the greedy coupling, from a start. Neither tries to settle.
class FixedCouplingFromStart final : public StartAlgorithm {
public:
    FixedCouplingFromStart(const PreparedProblem &problem, bool isGreedy, bool lawAtEveryStep,
                           const Execution &execution)
        : StartAlgorithm(problem, lawAtEveryStep, execution), m_isGreedy(isGreedy)
    {
    }

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;

private:
    bool m_isGreedy;
};

} // namespace lockstep
