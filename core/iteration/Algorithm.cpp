#include "core/iteration/Algorithm.h"

#include "core/coupling/IndependentCoupling.h"
#include "core/evaluate/IndependentEvaluator.h"
#include "core/iteration/Improver.h"

namespace lockstep {

Algorithm::Candidate Algorithm::evaluateIndependentCoupling(const Execution &execution) const
{
    return {std::make_shared<IndependentCoupling>(m_problem.x().transitions, m_problem.y().transitions),
            std::make_shared<Evaluation>(evaluateIndependent(m_problem, execution))};
}

void Algorithm::boundByTransport(Improver &improver, const Execution &execution)
{
    const Evaluation &evaluation = *m_current.evaluation;
    const std::vector<double> noGain(evaluation.gain.size());
    const double tolerance = BoundTolerance * m_problem.costScaleAt(evaluation.bestGain());
    const Improvement check = improver.improve({noGain, evaluation.bias, tolerance, tolerance}, execution);
    m_certificate.add(check.lowerBounds, check.boundRounding);
}

void Algorithm::conclude(Status unproved)
{
    m_status = m_certificate.proves(*m_current.evaluation) ? Status::Optimal : unproved;
}

} // namespace lockstep
