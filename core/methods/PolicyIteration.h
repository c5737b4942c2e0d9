#pragma once

#include "core/iteration/Improver.h"
#include "core/iteration/LongRunAlgorithm.h"
#include "core/methods/MethodTable.h"

namespace lockstep {

/// The paper's ExactOTC, from P⊗Q or a given coupling.
class PolicyIteration final : public LongRunAlgorithm {
public:
    PolicyIteration(const PreparedProblem &problem, bool lawAtEveryStep);

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;

private:
    bool isGoingNowhere(const Improvement &improvement, const RowGoal &goal);
    void finish(Status unproved, const Execution &execution);

    bool m_lawAtEveryStep;
    Improver m_improver;
    std::optional<std::vector<int>> m_eliminationOrder;
    std::shared_ptr<const SparseCoupling> m_proposed;
    std::shared_ptr<const SparseCoupling> m_bestRows; ///< Null while the best is the first, which always has its law.
    double m_leastMeanGain;
    int m_fruitlessIterations = 0;
};

MethodDescription describeExact();

} // namespace lockstep
