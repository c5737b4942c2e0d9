// Proves an answer that avoids huge "forbidden" costs, whose rounding would otherwise swamp the costs that it pays.
//
// The problem is solved again with the large costs capped. No cost is then greater, so that problem's lower bound is
// one for the true problem too. If its answer avoids the capped pairs, it costs the same under both, and is optimal.
#pragma once

#include "core/methods/Algorithm.h"
#include "core/methods/MethodTable.h"
#include <functional>

namespace lockstep {

/// Calls `attempt` with ever higher caps, until it returns true or none is left that would change a cost. It may
/// lower `gain`, the cost of the best coupling that is known, from which the caps are measured.
void forEachCap(const PreparedProblem &problem, const double &gain,
                const std::function<bool(const PreparedProblem &capped)> &attempt);

/// For the end of a method that seeks the optimum. It does nothing unless forbidden costs leave the proof of `found`
/// short of its usual digits. It raises the proof's bounds, and returns any better answer, with its law.
std::optional<Candidate> solveWithCappedCosts(const PreparedProblem &problem, MakeAlgorithm make,
                                              const Evaluation &found, Proof &proof, const Execution &execution);

} // namespace lockstep
