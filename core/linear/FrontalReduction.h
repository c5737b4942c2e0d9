#pragma once

// Factors a class's equations by multifrontal GTH elimination, which suits factors that fill in.

#include "core/linear/Block.h"
#include "core/linear/Factors.h"

namespace lockstep {

/// Each front gathers the moves of its states and what its children left, and is eliminated as a dense matrix. The
/// fronts, and the order of every sum, are the same for any number of threads.
class FrontalReduction final : public Factors<double> {
public:
    FrontalReduction(const SparseBlock &block, std::span<const int> order, const Execution &execution);

    void solve(std::span<double> values, const Execution &execution) const override;
    void solveTransposed(std::span<double> values, const Execution &execution) const override;
    std::vector<double> stationaryLaw(const Execution &execution) const override;

private:
    class Eliminator;

    /// For each state of a front in turn, an entry for each later one of its `places`.
    struct Panel {
        std::vector<int> places; ///< In the order: its own, and then those that they are joined to.
        int count = 0;           ///< Of its own.
        Buffer<double> upper;    ///< The state's moves, at the time of its elimination.
        Buffer<double> lower;    ///< The multipliers of the moves to it, negated.
    };

    using Side = Buffer<double> Panel::*;
    /// Calls visit(place, laterPlaces, entries) for each state, from the first or from the last.
    template <typename Visit>
    void forEachState(Side side, bool isForward, const Execution &execution, Visit visit) const;
    void substitute(std::span<double> values, bool isTransposed, const Execution &execution) const;

    std::vector<int> m_order;
    std::vector<Panel> m_panels;
    std::vector<double> m_pivots;
};

} // namespace lockstep
