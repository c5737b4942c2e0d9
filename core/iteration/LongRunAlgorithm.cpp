#include "core/iteration/LongRunAlgorithm.h"

#include "core/coupling/IndependentCoupling.h"
#include "core/evaluate/IndependentEvaluator.h"
#include "core/iteration/Improver.h"

namespace lockstep {

Algorithm::Candidate LongRunAlgorithm::evaluateIndependentCoupling(const Execution &execution) const
{
    return {std::make_shared<IndependentCoupling>(m_problem.x().transitions, m_problem.y().transitions),
            std::make_shared<Evaluation>(evaluateIndependent(m_problem, execution))};
}

void LongRunAlgorithm::boundByTransport(Improver &improver, const Execution &execution)
{
    const Evaluation &evaluation = *m_current.evaluation;
    const std::vector<double> noGain(evaluation.gain.size());
    const double tolerance = BoundTolerance * m_problem.costScaleAt(evaluation.bestGain());
    const Improvement check = improver.improve({noGain, evaluation.bias, tolerance, tolerance}, execution);
    m_certificate.add(check.leastChanges, check.boundRounding);
}

} // namespace lockstep
