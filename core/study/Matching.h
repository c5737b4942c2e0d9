// Reads an alignment off a coupling: which state goes with which, and which move with which.
#pragma once

#include "core/iteration/Solution.h"
#include "core/problem/Problem.h"

#include <functional>
#include <stop_token>

namespace lockstep {

struct Matching {
    struct Pair {
        int x = 0;
        int y = 0;
        double mass = 0; ///< Its share of the law.
        double lift = 0; ///< That mass over the product of the two states' masses.
    };

    std::vector<Pair> pairs; ///< By ascending x. No state is in two, and none has no mass.
    double mass = 0;         ///< Of them all.
    /// Why another matching is as good, if one was found. Its absence does not prove that there is none.
    std::optional<Notice> rival = {};
};

/// The one-to-one matching that holds the most of the solution's law. Throws InputError if it has none, or Cancelled.
LOCKSTEP_API Matching matchingOf(const Problem &problem, const Solution &solution, const std::stop_token &stop = {});

/// λ(x, y)/(p(x)·q(y)), with λ scaled to sum to 1: what the coupling adds to independence. It is 0 where λ is.
LOCKSTEP_API Matrix liftOf(Matrix law);

/// A move of X that is made together with a move of Y.
struct CoupledEdge {
    int xFrom = 0;
    int xTo = 0;
    int yFrom = 0;
    int yTo = 0;
    double mass = 0; ///< λ(xFrom, yFrom)·R, with λ scaled to sum to 1.
};

/// Visits those that have mass, by ascending pair. Throws InputError if the solution has no coupling, or Cancelled.
LOCKSTEP_API void forEachCoupledEdge(const Solution &solution, const std::function<void(const CoupledEdge &)> &visit,
                                     const std::stop_token &stop = {});

} // namespace lockstep
