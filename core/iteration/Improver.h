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

/// What differs when the "bias" is a cost from a start. The "gain" is then 1 at each forbidden pair and otherwise 0,
/// or empty.
/// Bounds are over the plans that avoid those pairs, whose own rows are chosen once and then left.
struct RowsFromStart {
    const SparseMatrix &kept; ///< Empty, or a vertex for each pair that must keep it, and no entry for the others.
    std::span<const double> oldChanges; ///< RV − V under the coupling that the first call improves on.
    /// If it is not empty, the pairs in closed classes of P⊗Q go by this, and their changes are in its units.
    std::span<const double> recurrentValues = {};
};

/// What each row's transport problem minimises: the expected gain first, then the expected bias.
struct RowGoal {
    std::span<const double> gain;
    std::span<const double> bias;
    double gainTolerance = 0;
    double biasTolerance = 0;
    const RowsFromStart *fromStart = nullptr;
};

struct Improvement {
    std::shared_ptr<const SparseCoupling> coupling;
    RowChanges changes;
    /// For each pair, a number that Th − h is not under. In the long run, only recurrent pairs have one.
    Buffer<double> leastChanges;
    /// The most that rounding in the bias took off one of those.
    double boundRounding = 0;
    double largestBiasSaving = 0;
    bool gainImproved = false;
};

/// The second half of a policy iteration: one transport problem for each pair.
/// It keeps every row's spanning tree, from which the next improvement starts.
///
/// Invariant: every row is a plan between P(x,·) and Q(y,·), and changes only for one that is strictly better, as
/// Howard's policy iteration for several classes needs in order to end.
class Improver {
public:
    explicit Improver(const PreparedProblem &problem);

    /// The first call improves on P⊗Q, and each later one on the result of the call before.
    Improvement improve(const RowGoal &goal, const Execution &execution);

    /// Before the first improvement, which then improves on the result. Each row keeps its tree from `rows` where that
    /// is still a feasible one, and is otherwise solved for `bias`. Both are of a problem with as many states.
    std::shared_ptr<const SparseCoupling> resume(const SparseMatrix &rows, std::span<const double> bias,
                                                 const Execution &execution);

private:
    class RowSolver;

    Improvement solveRows(const RowGoal &goal, const SparseMatrix *resumed, const Execution &execution);

    const PreparedProblem &m_problem;
    Buffer<TreeLink> m_trees; ///< Laid out like the entries of the coupling.
    std::shared_ptr<const SparseCoupling> m_current;
};

} // namespace lockstep
