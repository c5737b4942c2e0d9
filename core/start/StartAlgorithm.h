#pragma once

#include "core/iteration/Algorithm.h"
#include "core/iteration/Improver.h"
#include "core/start/StartCertificate.h"

namespace lockstep {

/// What the methods for a discounted or a total cost share.
class StartAlgorithm : public Algorithm {
public:
    StartAlgorithm(const PreparedProblem &problem, bool lawAtEveryStep, const Execution &execution);

    const Proof &certificate() const override { return m_certificate; }
    Notices notices() const override;

protected:
    /// P⊗Q, changed only where it must be to settle from wherever any coupling does.
    std::shared_ptr<const Coupling> firstCoupling() const;
    /// Evaluates a coupling, and makes it the current one.
    void adopt(std::shared_ptr<const Coupling> coupling, const Execution &execution);
    /// Gives each pair the plan with the least expected value among those that risk no endless pair, and raises the
    /// lower bound as far as the values allow. An unsettled pair whose value is infinite counts as 0.
    Improvement improveOn(std::vector<double> values, double tolerance, const Execution &execution);
    /// Likewise with the current coupling's costs.
    Improvement improveCurrent(double tolerance, const Execution &execution);
    /// The tolerance for plans to be tied, when that may move the current cost by this share.
    double tieFor(double share) const;
    Candidate withLaw(Candidate candidate, const Execution &execution) const;
    /// Makes this the answer, with its law.
    void finish(Candidate answer, Status unproved, const Execution &execution);

    Settling m_settling;
    StartCertificate m_certificate;
    Improver m_improver{m_problem};

private:
    Improvement improveWith(std::span<const double> values, double fromStart, double tolerance,
                            const Execution &execution);
    Improvement improveOverLongHorizon(double tolerance, const Execution &execution);
    /// RV − V, of the coupling that has these values. Empty from the second call on, when the improver has the rows.
    std::vector<double> changesBeforeFirstImprovement(std::span<const double> values);
    bool startsTogether() const;
    std::string whyInfinite() const;

    bool m_lawAtEveryStep;
    bool m_hasImproved = false;
};

} // namespace lockstep
