// Solves a transport problem exactly, by the network simplex method, from any of several starts.
#pragma once

#include "core/base/Execution.h"
#include "core/transport/CostTable.h"
#include "core/transport/SpanningTree.h"

#include <algorithm>

namespace lockstep {

/// The network simplex for transport between two probability laws with no zero entry.
/// One object serves any number of problems and allocates only when it is made.
///
/// Use: setMarginals(), setCosts(), one of the start functions, then optimise().
/// Sources are nodes 0 to a − 1, and sinks the nodes after them.
///
/// Invariant: on each arc of the tree, the two potentials sum to the cost. The flows have the given marginals, and are
/// not negative except during a dual start. So a tree with no negative reduced cost is optimal, and its potentials
/// prove it.
class TransportSimplex {
public:
    /// How long the quick rules may go on, in pivots for each node, before a slow one that is sure to end takes over.
    struct Patience {
        int degenerateRun = 10; ///< Then Bland's rule, until some flow moves.
        int dualPivots = 8;     ///< Then a greedy start, which takes about as many.
    };

    /// How often that has happened.
    struct Fallbacks {
        long long blandPivots = 0;
        long long greedyRestarts = 0;
    };

    /// `execution` is consulted for stops, and must outlive the object.
    TransportSimplex(int maxSources, int maxSinks, const Execution &execution);

    void setPatience(Patience patience) { m_patience = patience; }
    const Fallbacks &fallbacks() const { return m_fallbacks; }

    void setMarginals(std::span<const double> supply, std::span<const double> demand);

    /// The table must outlive its use. An arc that costs +∞ never enters the tree.
    /// Reduced costs above −`tolerance`, or within the potentials' rounding, count as zero.
    void setCosts(const CostTable &costs, double tolerance);

    void startGreedily();
    /// From the plan that matches quantiles, which is optimal if the costs are submodular.
    void startAtNorthWest();
    /// Slower, but it places each mass before any far greater one, in whose rounding it could be lost.
    void startFromLightest();
    /// From a tree that was stored under the same marginals.
    void startFromFeasible(std::span<const TreeLink> tree);
    /// From a tree that was stored under other marginals. If it returns false, another start is needed.
    bool startIfFeasible(std::span<const TreeLink> tree);
    /// From a tree that is optimal for the same costs under other marginals: the dual simplex.
    void startFromDualFeasible(std::span<const TreeLink> tree, const CostTable &transposedCosts);

    /// Pivots to an optimal tree. Returns whether any flow moved, which makes the plan strictly cheaper.
    bool optimise();

    /// Sets to +∞, in `costs`, each arc that no optimal plan of the problem just solved can use.
    void forbidSuboptimalArcs(CostTable &costs) const;

    /// Whether the tree is no longer the one that startFromFeasible() loaded.
    bool hasNewTree() const { return m_hasNewTree; }
    void storeTree(std::span<TreeLink> tree) const { m_tree.store(tree); }

    /// Calls visit(source, sink, flow) for the a + b − 1 arcs of the tree. Rounding noise comes out as 0.
    template <typename Visit>
    void forEachArc(Visit visit)
    {
        if (!m_hasFlows || m_hasNewTree) // pivots leave rounding in them
            computeFlows(Flows::Clean);
        for (const Node node : m_tree.nodes().subspan(1)) {
            const auto [source, sink] = std::minmax({node, m_tree.parent(node)});
            visit(static_cast<int>(source), static_cast<int>(sink) - m_sources, m_tree.flow(node));
        }
    }

    /// After optimise(): how far a plan may cost less than the tree's. Shifting the potentials by this
    /// much makes them dual feasible, rounding included, so it turns the tree's value into a lower bound.
    double valueUncertainty() const;

private:
    enum class Flows { Signed, Clean };

    bool isSource(Node node) const { return static_cast<int>(node) < m_sources; }
    double arcCost(Node first, Node second) const;
    Node heaviestSource() const;
    double tolerance() const;
    PricingScope scopeOf(std::span<const Node> sources);

    void computePotentials();
    void computeFlows(Flows kind);
    PricedArc findEnteringArc(double tolerance, bool leastIndexRule);
    double primalPivot(Node source, Node sink, bool leastIndexRule);
    void pivot(Node leaving, Node source, Node sink, Node apex, double amount);
    int mostInfeasibleNode() const;
    bool dualPivot(Node leaving, const CostTable &transposedCosts);

    const Execution &m_execution;
    PricingKernel m_price;
    Patience m_patience;
    Fallbacks m_fallbacks;
    SpanningTree m_tree;
    std::span<const double> m_supply;
    std::span<const double> m_demand;
    const CostTable *m_costs = nullptr;
    int m_sources = 0;
    int m_sinks = 0;
    int m_nextRow = 0;
    bool m_hasNewTree = false;
    bool m_hasFlows = false;
    bool m_hasPotentials = false;
    double m_leastTolerance = 0;
    double m_largestPotential = 0;
    double m_leastReducedCost = 0;
    std::vector<double> m_potential;
    std::vector<double> m_masked;
    std::vector<double> m_mass;
    std::vector<double> m_scratch;
    std::vector<Node> m_ascending;
    std::vector<Node> m_cutRows;
    std::vector<TreeEdge> m_edges;
};

} // namespace lockstep
