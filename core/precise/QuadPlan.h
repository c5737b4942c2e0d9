// Improves one pair's plan by the network simplex in quadruple precision.
#pragma once

#include "core/linear/QuadBlock.h"
#include "core/transport/SpanningTree.h"
#include <algorithm>
#include <optional>

namespace lockstep {

/// A plain network simplex in quadruple precision, for plans that are nearly optimal already. One object serves any
/// number of them in turn. It minimises the expected gain, and then the expected bias.
///
/// Invariant: the flows follow from the tree and the marginals alone, and none is negative.
class QuadPlan {
public:
    /// Row-major over sources and sinks. `gains` may be empty.
    struct Goal {
        std::span<const Quad> gains;
        std::span<const Quad> biases;
    };

    explicit QuadPlan(int mostNodes);

    /// Sinks are numbered after sources. If the tree is not feasible, it takes the north-west corner, and says false.
    bool start(std::span<const Quad> supply, std::span<const Quad> demand, std::span<const TreeEdge> tree);
    /// Returns whether any flow moved, which makes the plan strictly better.
    bool optimise(const Goal &goal);
    /// After optimise(): no plan's expected bias is under this.
    Quad leastBias(const Goal &goal) const;

    /// Calls visit(source, sink, flow) for each arc of the tree.
    template <typename Visit>
    void forEachArc(Visit visit) const
    {
        for (const Node node : m_tree.nodes().subspan(1))
            visit(arcOf(node).first, arcOf(node).second - m_sources, m_flows[node]);
    }

private:
    /// The source and the sink of the arc above a node.
    std::pair<Node, Node> arcOf(Node node) const { return std::minmax({node, m_tree.parent(node)}); }
    std::size_t cellOf(Node source, Node sink) const { return source * m_demand.size() + (sink - m_sources); }

    bool computeFlows();
    void goToNorthWest();
    /// Returns the reduced costs' rounding.
    Quad computePotentials(std::span<const Quad> costs, std::vector<Quad> &potentials) const;
    std::optional<TreeEdge> enteringArc(const Goal &goal, bool takesFirst);
    bool pivot(TreeEdge entering);

    SpanningTree m_tree;
    std::vector<TreeEdge> m_edges;
    std::span<const Quad> m_supply;
    std::span<const Quad> m_demand;
    Node m_sources = 0;
    std::vector<Quad> m_flows; ///< Of the arc above each node.
    std::vector<Quad> m_gainPotentials;
    std::vector<Quad> m_biasPotentials;
    Quad m_biasRounding = 0;
};

} // namespace lockstep
