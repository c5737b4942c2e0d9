// The spanning tree that is a basis of the network simplex, and the exchange of one of its arcs.
#pragma once

#include "core/transport/Pricing.h"

#include <vector>

namespace lockstep {

/// An arc of a stored tree, from a node to the one above it. A coupling keeps one for each entry, so it is narrow.
struct TreeLink {
    static constexpr int MostNodes = 1 << 16;

    std::uint16_t node;
    std::uint16_t parent;
};

struct TreeEdge {
    Node first;
    Node second;
};

/// A basis of a transport problem. Nodes are kept in preorder, so each subtree is one contiguous run.
/// Each node but the root carries the flow and the cost of the arc to its parent. These are the network simplex's usual
/// indices of parent, thread and subtree size, with the thread held as an array so that a subtree is read in one sweep.
///
/// Invariant, once indexed: m_order[m_place[v]] is v, and v's subtree is the m_size[v] nodes from there on.
class SpanningTree {
public:
    explicit SpanningTree(int maxNodes);

    /// From links in preorder, as store() writes them.
    void load(std::span<const TreeLink> links);
    /// Throws std::length_error if there are more than TreeLink::MostNodes.
    void store(std::span<TreeLink> links) const;
    /// Likewise, one link at a time.
    void begin(Node root)
    {
        m_order[0] = root;
        m_count = 1;
        m_indexed = false;
    }
    void append(Node node, Node parent)
    {
        m_order[m_count++] = node;
        m_parent[node] = parent;
    }
    /// From undirected edges in any order.
    void build(std::span<const TreeEdge> edges, Node root);
    /// Computes places and subtree sizes, which load() leaves out because most rows need no pivot.
    void index();

    Node root() const { return m_order[0]; }
    std::span<const Node> nodes() const { return {m_order.data(), static_cast<std::size_t>(m_count)}; }
    std::span<const Node> subtree(Node node) const { return {m_order.data() + m_place[node], m_size[node]}; }
    Node parent(Node node) const { return m_parent[node]; }
    /// A place before the run wraps round to a large number, so one comparison tests both ends.
    bool isUnder(Node node, Node top) const { return m_place[node] - m_place[top] < m_size[top]; }
    Node commonAncestor(Node first, Node second) const;

    double &flow(Node node) { return m_flow[node]; }
    double flow(Node node) const { return m_flow[node]; }
    double &cost(Node node) { return m_cost[node]; }

    /// Cuts the arc above `leaving` and hangs its subtree, re-rooted at `inside`, under `outside`.
    /// The tree must be indexed, `inside` under `leaving`, `outside` not, and `apex` their common ancestor.
    /// Every other arc keeps its flow and cost, and the caller then sets those of `inside`.
    /// Takes time in the length of the cycle and the distance that the subtree moves in the preorder.
    void exchange(Node leaving, Node inside, Node outside, Node apex);

private:
    void moveRun(int from, int length, int after);

    int m_count = 0;
    bool m_indexed = false;
    std::vector<Node> m_order;
    std::vector<Node> m_place;
    std::vector<Node> m_size;
    std::vector<Node> m_parent;
    std::vector<Node> m_scratch;
    std::vector<double> m_flow;
    std::vector<double> m_cost;
};

} // namespace lockstep
