#pragma once

#include "core/iteration/Step.h"

#include <optional>

namespace lockstep {

/// The least and greatest values over all steps, which let colour ranges hold still while stepping.
struct Extremes {
    double mass = 0;
    double bias = 0; ///< In magnitude.
    double leastGain = 0;
    double greatestGain = 0;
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
