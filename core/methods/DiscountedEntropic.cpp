#include "core/methods/DiscountedEntropic.h"

#include "core/base/Numeric.h"

namespace lockstep {

void DiscountedEntropic::evaluate(const Execution &execution)
{
    adopt(m_rows.coupling() ? m_rows.coupling() : firstCoupling(), execution);
    const Evaluation &evaluation = *m_current.evaluation;
    const double mean = sum(evaluation.gain) / m_problem.pairCount();
    if (m_best.evaluation) {
        const double enough = LeastEntropicFall * m_problem.spanInPlayAt(evaluation.bestGain());
        m_isFalling = m_best.evaluation->bestGain() - evaluation.bestGain() > enough || m_leastMean - mean > enough;
    }
    m_leastMean = m_best.evaluation ? std::min(m_leastMean, mean) : mean;
    if (!m_best.evaluation
        || (evaluation.bestGain() <= m_best.evaluation->bestGain() && m_certificate.isSound(evaluation))) {
        m_best = m_current;
        m_bestRows = m_rows;
    }
}

Algorithm::Proposal DiscountedEntropic::improve(bool isLastAllowed, const Execution &execution)
{
    if (!m_isFalling || isLastAllowed) {
        tightenBound(execution);
        finish(m_best, m_isFalling ? Status::IterationLimit : Status::Converged, execution);
        return {};
    }
    m_rows = EntropicProposal::solve(m_problem, transportCost(), m_options.xi, m_options.sinkhorn, m_rows, execution);
    tightenBound(execution);
    return {m_rows.coupling(), pairsWithAChoice(m_problem)};
}

Matrix DiscountedEntropic::transportCost() const
{
    Matrix cost(m_problem.xSize(), m_problem.ySize(), m_current.evaluation->gain);
    const double least = std::ranges::min(cost.values());
    for (double &value : cost.values())
        value = (value - least) / m_problem.objective().stepWeight();
    return cost;
}

void DiscountedEntropic::tightenBound(const Execution &execution)
{

    if (!m_rows.factored || m_problem.moveCount() <= MostMovesWrittenOut) {
        improveCurrent(tieFor(BoundTolerance), execution);
        return;
    }
    std::vector<double> changes = m_rows.factored->leastChanges(m_problem, transportCost().values(), execution);
    for (double &change : changes)
        change *= m_problem.objective().stepWeight();
    m_certificate.add(m_current.evaluation->gain, m_current.evaluation->bestGain(), changes, 0);
}

Notices DiscountedEntropic::notices() const
{
    Notices notices = StartAlgorithm::notices();
    m_bestRows.addNoticeTo(notices);
    return notices;
}

} // namespace lockstep
