// Turns the choice of a start into a law on a chain's states.
#pragma once

#include "core/chain/Dust.h"
#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

namespace lockstep {

/// What a start means for one chain.
struct ChainStart {
    std::vector<double> masses; ///< Of each state.
    bool isStationary = false;
    bool wasAssumed = false;      ///< None was chosen, and the chain has no one stationary law.
    bool couldBeObserved = false; ///< None was chosen, and the chain is of several sequences.
    long long lateSequences = 0;  ///< Those that an observed start leaves out, since they were not seen at step 0.
};

/// Throws InputError if the start names a state that the chain lacks, or a stationary law that is not unique.
void requireStartOf(const Chain &chain, const StartLaw &start, std::string_view chainName);

/// The mass of each state under a given start that has passed that check.
std::vector<double> massesAmong(const StartLaw &given, std::span<const std::string> names);

/// The start must have passed that check.
ChainStart startOf(const Chain &chain, const SweptChain &analysed, const StartLaw &start, Objective objective);
/// Whether that start is the observed one, by choice or because it is the objective's usual one.
bool startsAsObserved(const Timing &timing, const StartLaw &start, Objective objective);
/// The law of the first observations; or if the chain changes by step, of those at step 0. Empty if there is none.
std::vector<double> observedStartOf(const Timing &timing);

/// Throws InputError, naming the pair, if a total is sought of a cost with a negative entry.
void requireCostSuits(const Problem &problem, Objective objective);

/// Whether the start is the worst of all the pairs.
bool isFromWorstPair(const ObjectiveOptions &objective);
/// The same, but a worst start stays at the pair that `start` has, so that other couplings can be compared from there.
ObjectiveOptions withWorstStartFixed(ObjectiveOptions objective, const Problem &problem, std::span<const double> start);

} // namespace lockstep
