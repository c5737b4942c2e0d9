#pragma once

#include "core/base/Notice.h"
#include "core/entropic/FactoredCoupling.h"
#include "core/iteration/Algorithm.h"
#include "core/iteration/Improver.h"
#include "core/methods/MethodTable.h"

namespace lockstep {

/// The paper's EntropicOTC. It stops when the gain stops falling, and returns the best coupling that it evaluated.
class EntropicIteration final : public Algorithm {
public:
    EntropicIteration(const PreparedProblem &problem, const SolverOptions &options);

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;
    Notices notices() const override;

private:
    /// A coupling in one of its two forms. P⊗Q has neither.
    struct Rows {
        std::shared_ptr<const FactoredCoupling> factored = {};
        std::shared_ptr<const SparseCoupling> sparse = {};
        bool metTolerance = true;

        std::shared_ptr<const Coupling> coupling() const;
    };

    /// May write factored rows out.
    Evaluation evaluateRows(Rows &rows, const Execution &execution) const;
    Matrix transportCost() const;
    Rows propose(const Execution &execution) const;
    void tightenBound(const Execution &execution);
    void finish(Status unproved, const Execution &execution);

    SolverOptions m_options;
    Improver m_bounder;
    Rows m_rows; ///< Those proposed, which become those of the current coupling.
    Rows m_bestRows;
    double m_meanGain = 0;
    bool m_isFalling = true;
};

MethodDescription describeEntropic();

} // namespace lockstep
