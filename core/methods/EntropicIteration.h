#pragma once

#include "core/base/Notice.h"
#include "core/entropic/EntropicProposal.h"
#include "core/iteration/Improver.h"
#include "core/iteration/LongRunAlgorithm.h"
#include "core/methods/MethodTable.h"

namespace lockstep {

/// The paper's EntropicOTC. It stops when the gain stops falling, and returns the best coupling that it evaluated.
class EntropicIteration final : public LongRunAlgorithm {
public:
    EntropicIteration(const PreparedProblem &problem, const SolverOptions &options);

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;
    Notices notices() const override;

private:
    /// May write factored rows out.
    Evaluation evaluateRows(EntropicProposal &rows, const Execution &execution) const;
    Matrix transportCost() const;

    void tightenBound(const Execution &execution);
    void finish(Status unproved, const Execution &execution);

    SolverOptions m_options;
    Improver m_bounder;
    EntropicProposal m_rows; ///< Those proposed, which become those of the current coupling.
    EntropicProposal m_bestRows;
    double m_meanGain = 0;
    bool m_isFalling = true;
};

MethodDescription describeEntropic();

} // namespace lockstep
