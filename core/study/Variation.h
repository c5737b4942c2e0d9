// The cost as one number of the problem varies.
#pragma once

#include "core/solver/Solver.h"

namespace lockstep {

struct VariedProblem {
    Problem problem;
    SolverOptions options;
};

struct VariedCost {
    double value = 0; ///< Of the parameter.
    double cost = 0;
    double independentCost = 0;
    Status status = Status::Optimal;
    Notices notices = {};
};

/// From `first` to `last`, which are met exactly.
std::vector<double> evenlySpaced(double first, double last, int count);

/// Solves the problem at each value in turn, each from the answer before it, and hands the costs to `receive`. Throws
/// Cancelled on a stop.
void varyCost(std::span<const double> values, const std::function<VariedProblem(double)> &problemAt,
              const std::function<void(VariedCost)> &receive, const std::stop_token &stop = {});

} // namespace lockstep
