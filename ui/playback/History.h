#pragma once

#include "core/iteration/Step.h"

#include "core/base/Numeric.h"
#include "core/iteration/Solution.h"
#include "core/problem/Problem.h"
#include <optional>

namespace lockstep {

/// A step's coupling and matrices, as the library's samplers and writers take them.
Solution solutionOf(const Step &step, const Problem &problem, const ObjectiveOptions &objective);

/// False if a total is infinite, or if the chains begin settled.
bool hasVisits(const Evaluation &evaluation);
/// The objective's law, or where it has none, the start.
std::vector<double> lawToShow(const Evaluation &evaluation);

/// Of one step of a fixed horizon, by pair.
std::vector<double> lawAt(const Evaluation &evaluation, int step);

class HorizonCoupling;
/// The newest coupling of a step, if it is over a fixed horizon.
const HorizonCoupling *sweptCoupling(const Step &step);

/// The least and greatest finite values over all steps, which let colour ranges hold still while stepping.
struct Extremes {
    double mass = 0;
    double bias = 0; ///< In magnitude.
    double leastGain = Infinity;
    double greatestGain = -Infinity;
};

/// The half-steps of one solve, within a memory budget. Past it, the steps farthest from the one on show lose
/// their couplings, and then their evaluations. Their numbers always stay.
class History {
public:
    static constexpr std::size_t DefaultBudget = 512'000'000;

    const std::vector<Step> &steps() const { return m_steps; }
    int size() const { return static_cast<int>(m_steps.size()); }
    const Extremes &extremes() const { return m_extremes; }

    void append(Step step);
    void restore(int index, Step step);
    void trim(std::size_t budget, int shown);

    /// Showing a step takes the one before it too.
    bool canShow(int index) const;
    std::size_t bytes() const;

private:
    std::vector<Step> m_steps;
    std::vector<bool> m_isWhole;
    Extremes m_extremes;
};

} // namespace lockstep
