#pragma once

#include "core/solver/Solver.h"
#include "tests/support/RandomProblems.h"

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

ObjectiveOptions totalFrom(const std::string &x, const std::string &y);

} // namespace lockstep::test
