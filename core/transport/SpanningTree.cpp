#include "core/transport/SpanningTree.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace lockstep {

SpanningTree::SpanningTree(int maxNodes)
    : m_order(maxNodes), m_place(maxNodes), m_size(maxNodes), m_parent(maxNodes), m_scratch(maxNodes), m_flow(maxNodes),
      m_cost(maxNodes)
{
}

void SpanningTree::load(std::span<const TreeLink> links)
{
    m_count = static_cast<int>(links.size()) + 1;
    m_order[0] = links.front().parent;
    for (std::size_t k = 0; k < links.size(); ++k) {
        m_order[k + 1] = links[k].node;
        m_parent[links[k].node] = links[k].parent;
    }
    m_indexed = false;
}

void SpanningTree::store(std::span<TreeLink> links) const
{
    if (m_count > TreeLink::MostNodes)
        throw std::length_error("The tree is too large to store.");
    for (int k = 1; k < m_count; ++k)
        links[k - 1] = {static_cast<std::uint16_t>(m_order[k]), static_cast<std::uint16_t>(m_parent[m_order[k]])};
}

void SpanningTree::build(std::span<const TreeEdge> edges, Node root)
{
    // Peel leaves. The XOR of a node's remaining neighbours is its parent once only one is left.
    m_count = static_cast<int>(edges.size()) + 1;
    std::vector<Node> &degree = m_place;
    std::fill_n(degree.begin(), m_count, 0);
    std::fill_n(m_parent.begin(), m_count, 0);
    std::fill_n(m_size.begin(), m_count, 1);
    for (const auto [first, second] : edges) {
        ++degree[first];
        ++degree[second];
        m_parent[first] ^= second;
        m_parent[second] ^= first;
    }
    int peeled = 0;
    for (int start = 0; start < m_count; ++start) {
        for (auto node = static_cast<Node>(start); node != root && degree[node] == 1; node = m_parent[node]) {
            const Node above = m_parent[node];
            m_parent[above] ^= node;
            --degree[above];
            degree[node] = 0;
            m_order[node] = m_size[above]; // for now, the node's offset from its parent in the preorder
            m_size[above] += m_size[node];
            m_scratch[peeled++] = node;
        }
    }
    m_place[root] = 0;
    while (peeled-- > 0) {
        const Node node = m_scratch[peeled];
        m_place[node] = m_place[m_parent[node]] + m_order[node];
    }
    for (int node = 0; node < m_count; ++node)
        m_order[m_place[node]] = static_cast<Node>(node);
    m_indexed = true;
}

void SpanningTree::index()
{
    if (std::exchange(m_indexed, true))
        return;
    std::fill_n(m_size.begin(), m_count, 1);
    for (int k = m_count - 1; k > 0; --k) {
        const Node node = m_order[k];
        m_place[node] = static_cast<Node>(k);
        m_size[m_parent[node]] += m_size[node];
    }
    m_place[root()] = 0;
}

Node SpanningTree::commonAncestor(Node first, Node second) const
{
    while (!isUnder(second, first))
        first = m_parent[first];
    return first;
}

void SpanningTree::exchange(Node leaving, Node inside, Node outside, Node apex)
{
    // Only the sizes on the cycle change: from the apex up, the subtree leaves and comes back.
    const Node moved = m_size[leaving];
    for (Node node = m_parent[leaving]; node != apex; node = m_parent[node])
        m_size[node] -= moved;
    for (Node node = outside; node != apex; node = m_parent[node])
        m_size[node] += moved;

    // Up the stem from `inside` to `leaving`, each node and its other branches follow those below it.
    // Before each node, m_scratch holds the new preorder of the old subtree of the stem node below it, which is the
    // `written` places from `doneBegin`. The stem's arcs turn round, so each flow and cost moves up one node.
    const int from = m_place[leaving];
    int written = 0;
    int doneBegin = m_place[inside];
    Node newParent = outside;
    double flow = 0;
    double cost = 0;
    for (Node node = inside; newParent != leaving;) {
        const int begin = m_place[node];
        const int end = begin + m_size[node];
        const int doneEnd = doneBegin + written;
        m_size[node] = moved - written;
        for (int k = begin; k < doneBegin; ++k)
            m_scratch[written++] = m_order[k];
        for (int k = doneEnd; k < end; ++k)
            m_scratch[written++] = m_order[k];
        doneBegin = begin;
        std::swap(flow, m_flow[node]);
        std::swap(cost, m_cost[node]);
        const Node next = std::exchange(m_parent[node], newParent);
        newParent = std::exchange(node, next);
    }
    moveRun(from, moved, m_place[outside]);
}

/// Removes the run at `from`, and inserts the scratch nodes behind the node now at `after`.
void SpanningTree::moveRun(int from, int length, int after)
{
    Node *const order = m_order.data();
    int first = from;
    int last = after + 1;
    if (after < from) {
        std::copy_backward(order + after + 1, order + from, order + from + length);
        std::copy_n(m_scratch.data(), length, order + after + 1);
        first = after + 1;
        last = from + length;
    } else {
        std::copy(order + from + length, order + after + 1, order + from);
        std::copy_n(m_scratch.data(), length, order + after + 1 - length);
    }
    Node *const place = m_place.data();
    for (int k = first; k < last; ++k)
        place[order[k]] = static_cast<Node>(k);
}

} // namespace lockstep
