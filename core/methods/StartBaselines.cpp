#include "core/methods/StartBaselines.h"

#include "core/methods/BaselineMethods.h"
#include "core/start/PatchedProduct.h"

namespace lockstep {

void FixedCouplingFromStart::evaluate(const Execution &execution)
{
    if (m_isGreedy)
        adopt(greedyCoupling(m_problem, m_improver, execution), execution);
    else
        adopt(std::make_shared<PatchedProduct>(m_problem.x().transitions, m_problem.y().transitions), execution);
}

Algorithm::Proposal FixedCouplingFromStart::improve(bool /*isLastAllowed*/, const Execution &execution)
{
    improveCurrent(tieFor(BoundTolerance), execution);
    finish(m_current, Status::Converged, execution);
    return {};
}

} // namespace lockstep
