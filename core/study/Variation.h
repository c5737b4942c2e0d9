// The cost as one number of the problem varies.
#pragma once

#include "core/solver/Solver.h"

namespace lockstep {

struct VariedProblem {
    Problem problem;
    SolverOptions options;
    std::shared_ptr<const Coupling> rival = {}; ///< Another coupling to give the cost of.
};

struct VariedCost {
    double value = 0; ///< Of the parameter.
    double cost = 0;
    double independentCost = 0; ///< For a total, of chains that are independent until they settle.
    Status status = Status::Optimal;
    Notices notices = {};
    std::optional<double> rivalCost = {};
};

/// From `first` to `last`, which are met exactly.
std::vector<double> evenlySpaced(double first, double last, int count);

/// Solves the problem at each value in turn, each from the answer before it, and hands the costs to `receive`. A value
/// with no problem is passed over. Throws Cancelled on a stop.
void varyCost(std::span<const double> values, const std::function<std::optional<VariedProblem>(double)> &problemAt,
              const std::function<void(VariedCost)> &receive, const std::stop_token &stop = {});

/// With a row of titles, the first of which is the parameter's name.
std::string tableOfCosts(std::string_view name, std::span<const VariedCost> costs, char separator);

} // namespace lockstep
