#pragma once

#include "core/start/StartAlgorithm.h"

namespace lockstep {

/// Policy iteration for a discounted or a total cost.
///
/// Invariant, for a total: every coupling settles from each pair that can. The first does, or if it was given, the
/// second. An improved one has V ≥ c + RV, so a class that it never leaves costs nothing, and therefore lies in Z.
class StartIteration final : public StartAlgorithm {
public:
    using StartAlgorithm::StartAlgorithm;

    void resumeFrom(const SparseMatrix &rows, const Evaluation &guess, const Execution &execution) override;
    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;

private:
    void judgeAgainstBest();
    Proposal makeGivenSettle() const;

    std::shared_ptr<const Coupling> m_proposed;
    int m_fruitlessIterations = 0;
    bool m_savedUnseen = false; ///< The last improvement was real, though V may have too few digits to show it.
};

} // namespace lockstep
