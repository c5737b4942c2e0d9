#pragma once

// Simpler answers to set beside the optimum. Each takes one iteration.

#include "core/iteration/Improver.h"
#include "core/iteration/LongRunAlgorithm.h"
#include "core/methods/MethodTable.h"

namespace lockstep {

/// P⊗Q, or the greedy coupling whose rows have the least expected cost of the next step alone.
class FixedCouplingMethod final : public LongRunAlgorithm {
public:
    enum class Kind { Independent, OneStep };

    FixedCouplingMethod(const PreparedProblem &problem, Kind kind)
        : LongRunAlgorithm(problem), m_kind(kind), m_improver(problem)
    {
    }

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;

private:
    Kind m_kind;
    Improver m_improver;
};

/// Transports one stationary law to the other and ignores the moves. It has no coupling, gain, bias or bound.
class MarginalMethod final : public LongRunAlgorithm {
public:
    using LongRunAlgorithm::LongRunAlgorithm;

    void evaluate(const Execution &execution) override;
    Proposal improve(bool /*isLastAllowed*/, const Execution & /*execution*/) override { return {}; }
    Notices notices() const override;
};

/// Each pair has the plan with the least expected cost of the next step alone.
std::shared_ptr<const SparseCoupling> greedyCoupling(const PreparedProblem &problem, Improver &improver,
                                                     const Execution &execution);

MethodDescription describeOneStep();
MethodDescription describeIndependent();
MethodDescription describeMarginal();

} // namespace lockstep
