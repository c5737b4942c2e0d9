#pragma once

#include "core/iteration/Algorithm.h"
#include "core/iteration/Certificate.h"

namespace lockstep {

class Improver;

/// What the methods for the long-run cost share.
class LongRunAlgorithm : public Algorithm {
public:
    explicit LongRunAlgorithm(const PreparedProblem &problem) : Algorithm(problem), m_certificate(problem) {}

    const Proof &certificate() const override { return m_certificate; }

protected:
    Candidate evaluateIndependentCoupling(const Execution &execution) const;
    /// Raises the lower bound as far as the current bias allows, with one exact transport problem for each pair.
    void boundByTransport(Improver &improver, const Execution &execution);

    Certificate m_certificate;
};

} // namespace lockstep
