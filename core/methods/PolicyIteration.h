#pragma once

#include "core/evaluate/RoundEvaluator.h"
#include "core/iteration/Improver.h"
#include "core/iteration/LongRunAlgorithm.h"
#include "core/methods/MethodTable.h"

namespace lockstep {

/// The paper's ExactOTC, from P⊗Q or a given coupling.
class PolicyIteration final : public LongRunAlgorithm {
public:
    PolicyIteration(const PreparedProblem &problem, const SolverOptions &options);

    void resumeFrom(const SparseMatrix &rows, const Evaluation &guess, const Execution &execution) override;

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;

private:
    void judgeAgainstBest();
    bool isGoingNowhere(const Improvement &improvement, const RowGoal &goal);
    /// The best coupling so far, with all its numbers.
    Candidate completedBest(const Execution &execution);
    /// Finishes, unless capped costs or a higher precision have a better coupling to propose.
    Proposal finishOrRefine(const SparseCoupling &improved, const Execution &execution);

    RoundEvaluator m_evaluator;
    Improver m_improver;
    std::shared_ptr<const SparseCoupling> m_proposed;
    double m_leastMeanGain;
    int m_fruitlessIterations = 0;
};

MethodDescription describeExact();

} // namespace lockstep
