// Finds the expected discounted or total cost and the visits of a coupling, by iteration if it is too large to write
// out.
#pragma once

#include "core/coupling/Coupling.h"
#include "core/evaluate/ImplicitBlock.h"
#include "core/start/SparseSums.h"

namespace lockstep {

/// The sums of SparseSums.h for a coupling in any of the solver's forms. One with nearly the support of P⊗Q is written
/// out only if it is small, or if iteration fails on it.
class PathSums {
public:
    /// A run ends on reaching any of `stops`, which is ascending, and at which nothing may be paid.
    /// The chains and the coupling must outlive the object.
    PathSums(const SparseMatrix &p, const SparseMatrix &q, const Coupling &coupling, double discount,
             const Execution &execution, std::vector<int> stops = {});

    PathTotals totals(std::span<const double> paid, std::span<const double> guess = {});
    std::vector<double> visits(std::span<const double> start, std::span<const double> totals);
    /// R·values.
    std::vector<double> expected(std::span<const double> values) const;
    /// law·R, without the mass that reaches a stop. `law` has none there.
    std::vector<double> push(std::span<const double> law) const;

private:
    bool isStop(int pair) const { return std::ranges::binary_search(m_stops, pair); }
    /// Returns false if it is too large, unless it is `forced`.
    bool writeOut(bool forced);
    /// 0, infinite, or 1 where the total has yet to be found.
    std::vector<double> outline(std::span<const double> paid) const;
    std::vector<bool> canReach(std::vector<bool> targets) const;
    ImplicitBlock blockOfUnsettled(std::span<const double> totals) const;

    const SparseMatrix &m_p;
    const SparseMatrix &m_q;
    const Coupling &m_coupling;
    double m_discount;
    const Execution &m_execution;
    std::vector<int> m_stops;
    const PairOperator *m_operator;
    const SparseMatrix *m_rows = nullptr; ///< If it is null, the operator serves.
    std::unique_ptr<SparseMatrix> m_writtenOut;
};

} // namespace lockstep
