// What the discounted and the total cost share. Both are a cost V from each pair that solves V = weight·c + γ·TV, and a
// joint law for the first pair. A coupling is evaluated by summing along its paths, and improved for the expected V.
#pragma once

#include "core/objective/PreparedObjective.h"
#include "core/start/StartCertificate.h"

namespace lockstep {

class FromStart : public PreparedObjective {
public:
    FromStart(const PreparedProblem &problem, const EvaluationSettings &settings, const Execution &execution);

    Proof &proof() override { return m_certificate; }
    Notices notices(const Evaluation &answer) const override;
    CouplingPtr independentCoupling() const override;
    Candidate evaluate(CouplingPtr coupling, const Evaluation *guess, const Execution &execution) override;
    Candidate completed(Candidate candidate, const Execution &execution) override;
    void bound(const Evaluation &evaluation, const Execution &execution) override;
    bool supersedes(const Evaluation &next, const Evaluation &best) override;
    Round improve(const Candidate &current, const Evaluation &best, const Execution &execution) override;
    Matrix entropicCost(const Evaluation &evaluation) const override;
    void boundByPotentials(const FactoredCoupling &plans, const Evaluation &evaluation,
                           const Execution &execution) override;
    Candidate solveLinearProgram(const Execution &execution) override;

    static double independentCost(const PreparedProblem &problem, const Execution &execution);
    static double linearProgramCost(const PreparedProblem &problem, const Execution &execution);

protected:
    /// The tolerance for plans to be tied, when that may move this cost by this share.
    virtual double tieFor(double share, double cost) const = 0;
    /// Gives each pair the plan with the least expected cost ahead, and raises the lower bound.
    virtual Improvement improveRows(const Evaluation &evaluation, double tolerance, const Execution &execution) = 0;

    /// Likewise for any values, among the plans that risk no endless pair. An unsettled pair whose value is infinite
    /// counts as 0.
    Improvement improveOn(std::vector<double> values, double tolerance, const Execution &execution);
    /// For finite values, which are `fromStart` at the joined start.
    Improvement improveWith(std::span<const double> values, double fromStart, double tolerance,
                            const Execution &execution);
    /// RV − V, of the coupling that has these values. Empty from the second call on, when the improver has the rows.
    std::vector<double> changesBeforeFirstImprovement(std::span<const double> values);

    Settling m_settling;
    StartCertificate m_certificate;

private:
    bool startsTogether(const Evaluation &answer) const;
    /// Whether the next improvement is to be a sweep of backward induction.
    bool mayImproveFromTheEnd() const;
    void lowerValuesAt(int x, const SparseMatrix &rows, std::span<double> values) const;

    bool m_hasImproved = false;
    bool m_improvesFromTheEnd = false; ///< While it does. That gives no bound, so another round must follow.
    bool m_savedUnseen = false;        ///< The last improvement was real, though V may have too few digits to show it.
    int m_fruitlessIterations = 0;
};

/// Those that do not differ between the two objectives.
constexpr MethodWords methodWordsFromStart(Phrase start, Phrase evaluate)
{
    return {
        start,
        evaluate,
        translatable("Method", "Improve: give each pair the plan with the least expected V. If one changed, go to 2."),
        translatable("Method",
                     "Improve, if V fell: by Sinkhorn, minimise each pair's expected V/(1−γ) − entropy/ξ. Go to 2."),
        translatable("Method", "Use V to bound the optimum from below, and stop."),
        translatable("Method", "Each pair looked for the next-step plan with the least cost from there on"),
        translatable("Method", "Each pair weighed the cost from there on against randomness")};
}

} // namespace lockstep
