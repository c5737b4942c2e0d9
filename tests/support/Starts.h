#pragma once

#include "core/solver/Solver.h"
#include "tests/support/RandomProblems.h"

#include <array>

namespace lockstep::test {

struct StartCase {
    Problem problem;
    SolverOptions options;
};

/// Even seeds are discounted, and odd ones totals. A total has costs of 0 at random pairs, and half the time two
/// copies of one chain, so that settled, free and endless pairs all occur.
StartCase startCaseOfKind(Kind kind, int seed, int largestSize);

/// The largest relative error of V = weight·c + γRV. Infinite if a finite cost leads to an infinite one.
double startCostError(const Problem &problem, const Solution &solution);

/// Those with one plan for each pair, whose value is the pair's cost plus what is expected next.
inline constexpr std::array SummedObjectives{Objective::Average, Objective::Discounted, Objective::Total};

ObjectiveOptions totalFrom(const std::string &x, const std::string &y);

} // namespace lockstep::test
