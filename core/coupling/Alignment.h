#pragma once

// How a coupling matches the parts of one chain with those of the other. `law` is its m×n stationary law.

#include "core/base/Matrix.h"
#include "core/coupling/Coupling.h"

#include <map>

namespace lockstep {

struct Marginals {
    std::vector<double> x;
    std::vector<double> y;
};

Marginals marginalsOf(const Matrix &law);

struct Partner {
    int state = 0;
    double share = 0; ///< Of the mass of the state whose partner it is.
    double lift = 0;  ///< That share over its own share of all the mass.
};

/// By share, the commonest state of the other chain is nearly every state's best partner. Lift allows for that.
enum class Ranking { ByLift, ByShare };

/// For each state of one chain, at most `count` states of the other, the best first. Equal lifts go by share.
std::vector<std::vector<Partner>> likeliestPartners(const Matrix &law, bool isInX, std::size_t count, Ranking ranking);

/// Where the other chain is while this one is in `state`. All zero if the state is never visited.
std::vector<double> partnersOfState(const Matrix &law, bool isInX, int state);

/// Which move, from and to, the other chain makes while this one makes this move.
std::map<std::pair<int, int>, double> partnersOfMove(const Coupling &coupling, const Matrix &law, bool isInX, int from,
                                                     int to);

} // namespace lockstep
