#include "core/linear/FrontTree.h"

#include "core/linear/EliminationTree.h"

#include <algorithm>
#include <utility>

namespace lockstep {

namespace {

/// The new place of each old one. A subtree comes in one run, and the child with most fill just before its parent.
std::vector<int> postorderOf(const EliminationTree &tree)
{
    const int count = static_cast<int>(tree.parents.size());
    std::vector sizes(count, 1);
    std::vector fullestChild(count, -1);
    for (int k = 0; k + 1 < count; ++k) {
        sizes[tree.parents[k]] += sizes[k];
        if (int &child = fullestChild[tree.parents[k]]; child < 0 || tree.fills[k] >= tree.fills[child])
            child = k;
    }
    std::vector places(count, count - 1);
    std::vector<int> lastFree(count); // for the subtrees of its other children
    for (int k = count - 1; k >= 0; --k) {
        if (const int parent = tree.parents[k]; parent >= 0 && fullestChild[parent] == k)
            places[k] = places[parent] - 1;
        else if (parent >= 0)
            places[k] = std::exchange(lastFree[parent], lastFree[parent] - sizes[k]);
        lastFree[k] = places[k] - 1 - (fullestChild[k] < 0 ? 0 : sizes[fullestChild[k]]);
    }
    return places;
}

} // namespace

FrontTree FrontTree::of(const SparseMatrix &moves, const SparseMatrix &into, std::span<const int> order,
                        const Execution &execution)
{
    // Larger fronts are quicker, so one may hold this share of zeros, and a few more. No answer depends on them.
    constexpr double ShareOfZeros = 0.08;
    constexpr double FreeZeros = 16;
    const EliminationTree old = EliminationTree::of(moves, into, order, execution);
    const std::vector<int> newPlaces = postorderOf(old);
    const std::vector<int> oldPlaces = placesIn(newPlaces);
    FrontTree tree;
    std::vector<int> frontOf(order.size()); // by old place
    double entries = 0;                     // of the last front, without its zeros
    for (int place = 0; place < std::ssize(order); ++place) {
        const int k = oldPlaces[place];
        const double fill = old.fills[k];
        const double count = place == 0 ? 0 : place + 1 - tree.fronts.back().begin;
        const double stored = count * fill + count * (count - 1) / 2;
        if (place == 0 || old.parents[oldPlaces[place - 1]] != k
            || stored > (1 + ShareOfZeros) * (entries + fill) + FreeZeros) {
            tree.fronts.push_back({.begin = place, .firstDescendant = static_cast<int>(tree.fronts.size())});
            entries = 0;
        }
        entries += fill;
        tree.fronts.back().end = place + 1;
        tree.fronts.back().work += fill * fill;
        frontOf[k] = static_cast<int>(tree.fronts.size()) - 1;
        tree.order.push_back(order[k]);
    }
    for (int index = 0; index + 1 < std::ssize(tree.fronts); ++index) {
        const Front &child = tree.fronts[index];
        Front &parent = tree.fronts[frontOf[old.parents[oldPlaces[child.end - 1]]]];
        parent.children.push_back(index);
        parent.firstDescendant = std::min(parent.firstDescendant, child.firstDescendant);
        parent.work += child.work;
    }
    return tree;
}

} // namespace lockstep
