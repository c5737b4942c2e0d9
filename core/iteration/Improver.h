// Improves a coupling by solving one transport problem for each pair with a network simplex, starting from the pair's
// last plan.
#pragma once

#include "core/coupling/SparseCoupling.h"
#include "core/evaluate/PreparedProblem.h"
#include "core/iteration/Step.h"
#include "core/transport/SpanningTree.h"

namespace lockstep {

/// Relative to the costs in play, plans that differ by less are tied: above the error of an evaluation, and a hundredth
/// of the gap that Certificate allows. A tie keeps the old row.
inline constexpr double TieTolerance = 1e-11;
/// For rows that serve only a bound. No later iteration can cycle, so they may be as sharp as rounding lets them.
inline constexpr double BoundTolerance = 1e-13;

/// What each pair's transport problem minimises: the expected priority first, and then the expected value.
struct RowGoal {
    std::span<const double> values;        ///< The bias, or the cost from each pair.
    double tolerance = 0;                  ///< Plans whose expected values differ by less are tied.
    std::span<const double> priority = {}; ///< Such as the long-run gain. It may be empty.
    double priorityTolerance = 0;
    /// R·values − values under the coupling that the first call improves on. Empty if that is priority − cost, as it is
    /// for a gain and a bias.
    std::span<const double> oldChanges = {};
    /// If it is not empty, the pairs in closed classes of P⊗Q go by this, and their changes are in its units.
    std::span<const double> recurrentValues = {};
    /// The priority is 1 at each pair that must be avoided, and otherwise 0. Every pair then gets a bound, over the
    /// plans that avoid those. Their own rows are chosen once, and then left.
    bool priorityForbids = false;
    const SparseMatrix *keptRows = nullptr; ///< A vertex for each pair that must keep it, and no entry for the others.
    /// If it is given, X's states are taken one at a time from the end of the chain, and this hears of each one's new
    /// rows. It may then change the values at that state's pairs. The bounds are of no use after that.
    std::function<void(int x, const SparseMatrix &rows)> afterState = {};
};

struct Improvement {
    std::shared_ptr<const SparseCoupling> coupling;
    RowChanges changes;
    /// For each pair, a number that Th − h is not under. Unless the priority forbids, only recurrent pairs have one.
    Buffer<double> leastChanges;
    /// The most that rounding in the values took off one of those.
    double boundRounding = 0;
    double largestSaving = 0;
    bool priorityImproved = false;
};

/// The second half of a policy iteration: one transport problem for each pair.
/// It keeps every row's spanning tree, from which the next improvement starts.
///
/// Invariant: every row is a plan between P(x,·) and Q(y,·), and changes only for one that is strictly better, as
/// Howard's policy iteration for several classes needs in order to end.
class Improver {
public:
    explicit Improver(const PreparedProblem &problem);

    /// Whether it has improved or resumed.
    bool hasRows() const { return m_current != nullptr; }

    /// The first call improves on P⊗Q, and each later one on the result of the call before.
    Improvement improve(const RowGoal &goal, const Execution &execution);

    /// Before the first improvement, which then improves on the result. Each row keeps its tree from `rows` where that
    /// is still a feasible one, and is otherwise solved for `values`. Both are of a problem with as many states.
    std::shared_ptr<const SparseCoupling> resume(const SparseMatrix &rows, std::span<const double> values,
                                                 const Execution &execution);

    /// As the first call: each pair gets the plan with the least expected cost of the next step alone.
    std::shared_ptr<const SparseCoupling> oneStep(const Execution &execution);

private:
    class RowSolver;

    Improvement solveRows(const RowGoal &goal, const SparseMatrix *resumed, const Execution &execution);

    const PreparedProblem &m_problem;
    Buffer<TreeLink> m_trees; ///< Laid out like the entries of the coupling.
    std::shared_ptr<const SparseCoupling> m_current;
};

} // namespace lockstep
