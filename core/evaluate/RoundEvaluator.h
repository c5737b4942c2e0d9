// Chooses how accurately, and by what solver, to evaluate each coupling of a long-run policy iteration.
#pragma once

#include "core/evaluate/PreparedProblem.h"
#include "core/evaluate/SparseEvaluator.h"

namespace lockstep {

/// Evaluates the couplings of one policy iteration in turn, and learns from each how to do the next.
///
/// If it may be rough, it is an inexact Newton's method: the more rows change, the sooner an evaluation will be out of
/// date, and the less it is worth. That cannot spoil a proof, which holds for any bias. It ends in exact rounds.
class RoundEvaluator {
public:
    RoundEvaluator(const PreparedProblem &problem, bool mayBeRough, bool wantsEveryLaw);

    Evaluation evaluateIndependent(const Execution &execution);
    /// `guess` may be null.
    Evaluation evaluate(const SparseMatrix &coupling, const Evaluation *guess, const Execution &execution);
    /// Whatever the round, and with its law.
    Evaluation evaluateFully(const SparseMatrix &coupling, const Evaluation *guess, const Execution &execution);

    void noteImprovement(int changedRows);

private:
    Evaluation evaluateByClasses(const SparseMatrix &coupling, EvaluationRequest request, const Execution &execution);
    Evaluation lookAhead(const Execution &execution) const;
    std::optional<Evaluation> evaluateByParts(const SparseMatrix &coupling, const Evaluation &guess,
                                              const Execution &execution) const;

    const PreparedProblem &m_problem;
    bool m_mayBeRough;
    bool m_wantsLaw;
    double m_enough = 0; ///< As in EvaluationRequest. Once it is 0, it stays so.
    int m_rounds = 0;
    bool m_partsSuffice = true;
    BlockSolver::Stage m_stage = BlockSolver::Stage::Krylov;
};

} // namespace lockstep
