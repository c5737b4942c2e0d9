// Counts the fewest edges from one vertex of a graph to each of the others, by breadth-first search.
#pragma once

#include <cstddef>
#include <vector>

namespace lockstep {

/// `neighboursOf(vertex)` is a range of vertices. One that cannot be reached gets −1.
template <typename NeighboursOf>
std::vector<int> hopsFrom(int start, std::size_t vertexCount, NeighboursOf neighboursOf)
{
    std::vector hops(vertexCount, -1);
    std::vector queue{start};
    hops[start] = 0;
    // It ends when all are found, which in a dense graph is after one vertex.
    for (std::size_t next = 0; next < queue.size() && queue.size() < vertexCount; ++next) {
        for (const int other : neighboursOf(queue[next])) {
            if (hops[other] < 0) {
                hops[other] = hops[queue[next]] + 1;
                queue.push_back(other);
            }
        }
    }
    return hops;
}

} // namespace lockstep
