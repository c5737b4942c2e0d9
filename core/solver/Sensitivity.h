// Finds the slope of the least cost in each transition probability, by weighting the plans' dual potentials with the
// time spent at each pair.
#pragma once

#include "core/base/Api.h"
#include "core/iteration/Solution.h"
#include "core/problem/Problem.h"

namespace lockstep {

/// The slopes on the two sides, which differ at a kink. One is not a number where it is not known or not finite.
struct SidedSlopes {
    SparseMatrix raising;
    SparseMatrix lowering;
};

/// The slope of the least cost as one arrow grows: row s becomes (1 − ε)·P(s,·) + ε·δ(target). The start is held fixed.
struct Sensitivity {
    /// Each has the entries of its chain's transitions. One is not a number at a kink.
    SparseMatrix x;
    SparseMatrix y;
    /// Other couplings may be optimal too. If their slopes differ, these are only one side of a kink.
    bool mayBeTied = false;
    Notices notices = {};
    SidedSlopes xSides = {};
    SidedSlopes ySides = {};
};

/// Throws InputError unless the solution is of this problem, proved and finite.
LOCKSTEP_API Sensitivity sensitivityOf(const Problem &problem, const Solution &solution,
                                       const std::stop_token &stop = {});

} // namespace lockstep
