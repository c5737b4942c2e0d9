#include "core/linear/EliminationPlan.h"

#include "core/base/Lists.h"
#include "core/base/MemoryAllowance.h"
#include "core/base/Numeric.h"
#include "core/linear/EliminationTree.h"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

namespace lockstep {

namespace {

using Pattern = Eigen::SparseMatrix<float, Eigen::ColMajor, int>;

/// States. Asking how much memory there is takes longer than planning for so few.
constexpr int SurelyFits = 1000;
constexpr double BytesPerEntry = 2 * (sizeof(int) + sizeof(double)); // growing vectors double
constexpr double BytesPerFrontalEntry = 11;                          ///< With the zeros and the indices.

struct Ordering {
    SparseMatrix moves;
    std::vector<int> order;

    void compute()
    {
        const int size = moves.size();
        std::vector<Eigen::Triplet<float>> entries;
        entries.reserve(2 * moves.values.size() + size);
        for (int i = 0; i < size; ++i) {
            entries.emplace_back(i, i, 1.0F);
            for (const int j : moves.columnsOf(i)) {
                entries.emplace_back(i, j, 1.0F);
                entries.emplace_back(j, i, 1.0F);
            }
        }
        Pattern symmetric(size, size);
        symmetric.setFromTriplets(entries.begin(), entries.end());
        Eigen::AMDOrdering<int>::PermutationType permutation;
        Eigen::AMDOrdering<int>()(symmetric.selfadjointView<Eigen::Lower>(), permutation);
        order.assign(permutation.indices().begin(), permutation.indices().end());
    }
};

/// Each of a state's fills is an entry in both factors, and each two of them are a multiplication.
void countFill(const SparseMatrix &moves, EliminationPlan &plan, const Execution &execution)
{
    const int size = moves.size();
    const double mostFill = size <= SurelyFits ? Infinity : execution.memory().bytes() / BytesPerFrontalEntry / 2;
    const EliminationTree tree = EliminationTree::of(moves, moves.transposed(), plan.order, execution, mostFill);
    for (const double fill : tree.fills) {
        plan.entries += 2 * fill;
        plan.operations += fill * fill;
        plan.largestFront = std::max(plan.largestFront, fill);
    }
    if (size > SurelyFits && !execution.memory().admits(plan.bytes()))
        plan.operations = Infinity;
}

} // namespace

bool EliminationPlan::suitsFronts() const
{
    constexpr double LeastOperations = 1e6;
    constexpr double LeastForEachEntry = 10;
    return operations > std::max(LeastOperations, LeastForEachEntry * entries);
}

double EliminationPlan::time() const
{
    // The fronts' kernels are about this much quicker, but each entry must also be assembled.
    constexpr double Speedup = 15;
    constexpr double ForEachEntry = 10;
    return suitsFronts() ? operations / Speedup + ForEachEntry * entries : operations;
}

/// The factors; the moves both ways; and the largest front, with what its children left.
double EliminationPlan::frontalBytes() const
{
    return entries * BytesPerFrontalEntry + 24 * moves + 16 * largestFront * largestFront;
}

double EliminationPlan::rowBytes() const
{
    return entries * BytesPerEntry;
}

void EliminationPlan::requireRoom(double bytes) const
{
    if (std::ssize(order) > SurelyFits)
        MemoryAllowance::requireFree(bytes, "Solving by elimination");
}

EliminationPlan planElimination(const SparseMatrix &moves, const Execution &execution)
{
    constexpr int TooSmallToReorder = 100; // finding an order would take longer than it saves
    const auto size = static_cast<double>(moves.size());
    const auto stored = static_cast<double>(moves.values.size());
    EliminationPlan plan{.order = {}, .moves = stored};
    if (moves.size() <= TooSmallToReorder || stored > 0.1 * size * size) {
        plan.order = placesInOrder(moves.size());
        plan.entries = size * size;
        plan.largestFront = size;
        plan.operations = size * size * size / 3;
        if (size > SurelyFits && !execution.memory().admits(plan.bytes()))
            plan.operations = Infinity;
        return plan;
    }
    constexpr double OrderingBytesPerMove = 80;
    if (stored > std::numeric_limits<int>::max() / 4.0
        || (size > SurelyFits && !execution.memory().admits(stored * OrderingBytesPerMove))) {
        plan.operations = Infinity;
        return plan;
    }
    if (size > SurelyFits)
        MemoryAllowance::requireFree(stored * OrderingBytesPerMove, "Planning an elimination");
    const auto ordering = std::make_shared<Ordering>();
    ordering->moves = moves;
    constexpr double OrderedInAMoment = 20'000;
    if (stored < OrderedInAMoment)
        ordering->compute();
    else
        execution.runAbandonable([ordering] { ordering->compute(); });
    plan.order = std::move(ordering->order);
    countFill(moves, plan, execution);
    return plan;
}

} // namespace lockstep
