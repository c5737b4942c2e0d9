#pragma once

// The numbers that show why a half-step came out as it did. A pair's "outlook" is its bias, or from a start its V.

#include "core/base/Execution.h"
#include "core/iteration/Step.h"
#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

namespace lockstep {

const std::vector<double> &outlookOf(const Evaluation &evaluation);

/// What an improvement did to one pair's plan.
struct PlanChange {
    std::vector<Transition> losses; ///< Largest first, as are the gains.
    std::vector<Transition> gains;
    double moved = 0;
    double before = 0; ///< The expected outlook of the next pair.
    double after = 0;
    double gainSaved = 0; ///< Of the expected long-run cost, which comes before the bias.
};

PlanChange planChangeAt(const Step &improvement, int pair);

/// The pairs whose plans it changed, from the one that saves most.
std::vector<int> changedPairsOf(const Problem &problem, const ObjectiveOptions &objective, const Step &improvement,
                                const Execution &execution = {});

/// Under this plan. A move that is never made adds nothing, even if it would cost infinitely much.
double expectedOutlook(const Evaluation &evaluation, std::span<const Transition> plan);

/// In the long run c + Th − h, which no coupling averages less than. From a start, what the best plan would make of V,
/// less V. It is not a number at a pair that plays no part: one with a transient state, or an infinite total.
Matrix proofOf(const Problem &problem, const ObjectiveOptions &objective, const Evaluation &evaluation,
               const Execution &execution = {});

} // namespace lockstep
