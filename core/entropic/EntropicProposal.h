// One entropic improvement. It chooses between a kernel that all pairs share and a separate one for each.
#pragma once

#include "core/coupling/SparseCoupling.h"
#include "core/entropic/FactoredCoupling.h"
#include "core/iteration/Step.h"

namespace lockstep {

/// A coupling with no more entries than this is cheap to write out, and its exact lower bound is cheap too.
inline constexpr double MostMovesWrittenOut = 4e6;
/// The paper's rule: the method stops when the cost falls by less than this share of its span.
inline constexpr double LeastEntropicFall = 1e-5;

/// An entropic coupling in whichever of its two forms suits the problem. P⊗Q has neither.
struct EntropicProposal {
    std::shared_ptr<const FactoredCoupling> factored = {};
    std::shared_ptr<const SparseCoupling> sparse = {};
    bool metTolerance = true;

    /// Each row is the entropic plan for `cost`, which is in working units.
    static EntropicProposal solve(const PreparedProblem &problem, const Matrix &cost, double userXi,
                                  const SinkhornLimits &limits, const EntropicProposal &guess,
                                  const Execution &execution);

    std::shared_ptr<const Coupling> coupling() const;
};

/// Whether so many moves are possible that sharing one kernel beats working on each row's own supports.
bool isDenseEnoughToShareAKernel(double moveCount, double pairCount);

/// As sparse rows, without the entries that are only rounding.
std::shared_ptr<const SparseCoupling> writtenOut(const PreparedProblem &problem, const FactoredCoupling &coupling,
                                                 const Execution &execution);

/// An entropic improvement changes every one of them.
RowChanges pairsWithAChoice(const PreparedProblem &problem);

} // namespace lockstep
