#include "core/linear/EliminationTree.h"

#include <algorithm>

namespace lockstep {

EliminationTree EliminationTree::of(const SparseMatrix &moves, const SparseMatrix &into, std::span<const int> order,
                                    const Execution &execution, double mostFill)
{
    const std::vector<int> places = placesIn(order);
    EliminationTree tree{std::vector(order.size(), -1), std::vector(order.size(), 0)};
    std::vector seenFor(order.size(), -1);
    double fill = 0;
    for (int k = 0; k < std::ssize(order) && fill <= mostFill; ++k) {
        execution.checkStop();
        for (const SparseMatrix *arrows : {&moves, &into}) {
            for (const int neighbour : arrows->columnsOf(order[k])) {
                for (int i = places[neighbour]; i < k && seenFor[i] != k; i = tree.parents[i]) {
                    tree.parents[i] = tree.parents[i] < 0 ? k : tree.parents[i];
                    seenFor[i] = k;
                    ++tree.fills[i];
                    ++fill;
                }
            }
        }
    }
    // A chance that underflows can part the class. Its pieces then hang from the last state.
    std::replace(tree.parents.begin(), tree.parents.end() - 1, -1, static_cast<int>(order.size()) - 1);
    return tree;
}

std::vector<int> placesIn(std::span<const int> order)
{
    std::vector<int> places(order.size());
    for (int k = 0; k < std::ssize(order); ++k)
        places[order[k]] = k;
    return places;
}

} // namespace lockstep
