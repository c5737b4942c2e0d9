#include "core/study/Lumping.h"

#include "core/base/Lists.h"
#include "core/chain/ChainStructure.h"

#include <utility>

namespace lockstep {

namespace {

struct Partition {
    std::vector<int> classOf;
    std::vector<int> firstStates;
};

/// Each state joins the first class whose first state is like it.
template <typename AreAlike>
Partition partitionBy(int size, AreAlike areAlike)
{
    Partition partition;
    for (int state = 0; state < size; ++state) {
        const auto found =
            std::ranges::find_if(partition.firstStates, [&](int first) { return areAlike(first, state); });
        partition.classOf.push_back(static_cast<int>(found - partition.firstStates.begin()));
        if (found == partition.firstStates.end())
            partition.firstStates.push_back(state);
    }
    return partition;
}

/// From each state into each class.
Matrix chancesInto(const Partition &partition, const SparseMatrix &moves)
{
    Matrix chances(moves.size(), static_cast<int>(partition.firstStates.size()));
    for (int state = 0; state < moves.size(); ++state)
        moves.forEachIn(state, [&](int target, double chance) { chances(state, partition.classOf[target]) += chance; });
    return chances;
}

/// `cost` has a row for each state. Sums must agree to the last bit. Keeping phases apart keeps the period.
Partition coarsestPartition(const SparseMatrix &moves, const Matrix &cost)
{
    const ChainStructure structure = analyseStructure(moves);
    const bool isIrreducible = std::ssize(structure.closedClasses.front().states) == moves.size();
    const std::vector<int> phases = isIrreducible ? structure.phaseOf : std::vector<int>(moves.size());
    const auto haveEqualRows = [](const Matrix &table, int a, int b) {
        return std::ranges::equal(table.row(a), table.row(b));
    };
    Partition partition =
        partitionBy(moves.size(), [&](int a, int b) { return phases[a] == phases[b] && haveEqualRows(cost, a, b); });
    for (std::size_t count = 0; std::exchange(count, partition.firstStates.size()) < partition.firstStates.size();) {
        const Matrix chances = chancesInto(partition, moves);
        partition = partitionBy(moves.size(), [&](int a, int b) {
            return partition.classOf[a] == partition.classOf[b] && haveEqualRows(chances, a, b);
        });
    }
    return partition;
}

Chain chainOn(const Partition &partition, const SparseMatrix &moves)
{
    const std::vector<int> classes = placesInOrder(partition.firstStates.size());
    return Chain(entriesAt(chancesInto(partition, moves), partition.firstStates, classes));
}

} // namespace

std::optional<Problem> lumped(const Problem &problem)
{
    constexpr int MostStates = 200; // the refinement takes up to their fourth power, and a solve about their third
    if (std::max(problem.x().size(), problem.y().size()) > MostStates)
        return std::nullopt;
    const Partition xs = coarsestPartition(problem.x().transitions(), problem.cost());
    const Partition ys = coarsestPartition(problem.y().transitions(), problem.cost().transposed());
    if (std::ssize(xs.firstStates) * std::ssize(ys.firstStates) == problem.pairCount())
        return std::nullopt;
    return Problem(chainOn(xs, problem.x().transitions()), chainOn(ys, problem.y().transitions()),
                   entriesAt(problem.cost(), xs.firstStates, ys.firstStates));
}

} // namespace lockstep
