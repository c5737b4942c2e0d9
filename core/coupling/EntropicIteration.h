#pragma once

#include "core/coupling/Algorithm.h"
#include "core/coupling/FactoredCoupling.h"
#include "core/coupling/Improver.h"
#include "core/coupling/SolverOptions.h"

namespace lockstep {

/// The paper's EntropicOTC. It stops when the gain stops falling, and returns the best coupling that it evaluated.
class EntropicIteration final : public Algorithm {
public:
    EntropicIteration(const Model &model, const SolverOptions &options);

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;
    std::vector<std::string> notices() const override;

private:
    Candidate evaluateFactored(const std::shared_ptr<const FactoredCoupling> &coupling,
                               const Execution &execution) const;
    Matrix transportCost() const;
    void propose(const Execution &execution);
    void tightenBound(const Coupling &nearest, const Execution &execution);
    void finish(Status unproved, const Execution &execution);

    SolverOptions m_options;
    Improver m_bounder;
    std::shared_ptr<const Coupling> m_proposed;
    double m_meanGain = 0;
    bool m_isFalling = true;
    bool m_proposalMetTolerance = true;
    bool m_bestMetTolerance = true;
};

/// Whether so many moves are possible that sharing one kernel beats working on each row's own supports.
bool isDenseEnoughToShareAKernel(double moveCount, double pairCount);

} // namespace lockstep
