#pragma once

// Passes over the steps of a fixed horizon: backward for the cost ahead, and forward for the law of each step.

#include "core/horizon/HorizonCoupling.h"

namespace lockstep {

/// Backward induction: V at the last step is c, and before that c + TV.
///
/// Invariant: under no coupling is the cost from a pair at coupling().firstBest() less than its value less slack().
class BackwardInduction {
public:
    explicit BackwardInduction(HorizonCoupling independent) : m_coupling(std::move(independent)) {}

    /// Takes up to this many sweeps, each of one step.
    void sweep(int count, const Execution &execution);
    bool isFinished() const { return m_coupling.firstBest() == 0; }
    const HorizonCoupling &coupling() const { return m_coupling; }
    double slack() const { return m_slack; }

private:
    HorizonCoupling m_coupling;
    double m_slack = 0;
    /// Where neither chain changes, each pair's tree from the step after is feasible, and nearly optimal.
    Buffer<TreeLink> m_trees;
    bool m_hasTrees = false;
};

/// The sum of the costs from each pair of first nodes. The cost is by pair of states, and need not be the coupling's.
std::vector<double> valuesUnder(const HorizonCoupling &coupling, std::span<const double> cost,
                                const Execution &execution);
/// A row for each step, with its law on the pairs of states. `start` is the first.
SparseMatrix lawsUnder(const HorizonCoupling &coupling, std::span<const double> start, const Execution &execution);
/// The moves of all the pairs at all the steps, which is what a pass takes time for.
double movesOver(const HorizonCoupling &coupling);
/// Roughly the peak memory of a solve.
double horizonBytes(const Chain &x, const Chain &y, int steps);

} // namespace lockstep
