// How TransportSimplex reaches a first feasible tree.
#include "core/transport/TransportSimplex.h"

#include "core/base/Numeric.h"
#include <array>

namespace lockstep {

/// A source that fills a sink but for rounding ends there, and sends no remainder of rounding to another.
constexpr double FillRounding = 8 * Epsilon;

/// Each source in turn fills the cheapest sinks that are still open. Every arc closes one node.
void TransportSimplex::startGreedily()
{

    const Node root = heaviestSource();
    std::ranges::copy(m_demand, m_mass.begin());
    // Against its column's mean, a cost says how well a sink suits this source rather than all of them.
    std::fill_n(m_masked.begin(), m_sinks, 0.0);
    std::fill_n(m_masked.begin() + m_sinks, PricingLanes, -Infinity);
    for (int i = 0; i < m_sources; ++i)
        for (int j = 0; j < m_sinks; ++j)
            m_masked[j] += m_supply[i] * (*m_costs)(i, j);
    std::fill_n(m_potential.begin(), m_sources, 0.0);

    int openSinks = m_sinks;
    int edgeCount = 0;
    for (int turn = 1; turn < m_sources; ++turn) {
        const auto source = static_cast<Node>(turn <= static_cast<int>(root) ? turn - 1 : turn);
        PricingScope scope = scopeOf({&source, 1});
        scope.columnPotentials = m_masked.data();
        for (double left = m_supply[source];;) {
            const int sink = m_price(scope, Infinity, m_leastTolerance).column;
            m_edges[edgeCount++] = {source, static_cast<Node>(m_sources + sink)};
            if (left <= m_mass[sink] * (1 + FillRounding) || openSinks == 1) {
                m_mass[sink] = std::max(m_mass[sink] - left, 0.0);
                break;
            }
            left -= m_mass[sink];
            m_masked[sink] = -Infinity;
            --openSinks;
        }
    }
    for (int sink = 0; sink < m_sinks; ++sink)
        if (m_masked[sink] != -Infinity)
            m_edges[edgeCount++] = {root, static_cast<Node>(m_sources + sink)};

    m_tree.build(std::span(m_edges).first(edgeCount), root);
    m_hasNewTree = true;
    m_hasFlows = m_hasPotentials = false;
}

/// Both ends are filled toward the heaviest source, so that no thin tail is found as the difference of two large sums.
/// Read from there outward, each end is a staircase whose nodes come in preorder, so the tree needs no building.
void TransportSimplex::startAtNorthWest()
{
    const auto root = static_cast<int>(heaviestSource());
    std::ranges::copy(m_demand, m_mass.begin());
    // Each arc closes one node, which is its first. The other is nearer the root.
    int edgeCount = 0;
    std::array open{0, m_sinks - 1};
    const auto nodeOf = [this](int sink) { return static_cast<Node>(m_sources + sink); };
    const auto pour = [&](int source, int &sink, int direction) {
        double left = m_supply[source];
        for (; left > m_mass[sink] * (1 + FillRounding) && open[0] < open[1]; sink += direction) {
            m_edges[edgeCount++] = {nodeOf(sink), static_cast<Node>(source)};
            left -= m_mass[sink];
        }
        m_edges[edgeCount++] = {static_cast<Node>(source), nodeOf(sink)};
        m_mass[sink] = std::max(m_mass[sink] - left, 0.0);
    };
    for (int source = 0; source < root; ++source)
        pour(source, open[0], 1);
    const int leftEdges = edgeCount;
    for (int source = m_sources - 1; source > root; --source)
        pour(source, open[1], -1);

    m_tree.begin(static_cast<Node>(root));
    const auto addOutward = [this](int first, int end) {
        while (end-- > first)
            m_tree.append(m_edges[end].first, m_edges[end].second);
    };
    for (int sink = open[0]; sink <= open[1]; ++sink) {
        m_tree.append(nodeOf(sink), static_cast<Node>(root));
        addOutward(0, sink == open[0] ? leftEdges : 0);
    }
    addOutward(leftEdges, edgeCount);
    m_hasNewTree = true;
    m_hasFlows = m_hasPotentials = false;
}

/// The lightest open node is emptied into its cheapest partner, and of those into the one whose mass is nearest.
void TransportSimplex::startFromLightest()
{
    const int nodes = m_sources + m_sinks;
    std::ranges::copy(m_demand, std::ranges::copy(m_supply, m_mass.begin()).out);
    std::array<std::vector<Node>, 2> open;
    for (int node = 0; node < nodes; ++node)
        open[node < m_sources ? 0 : 1].push_back(static_cast<Node>(node));
    const auto massOf = [this](Node node) { return m_mass[node]; };
    for (int edge = 0; edge < nodes - 1; ++edge) {
        const std::array lightest{std::ranges::min(open[0], {}, massOf), std::ranges::min(open[1], {}, massOf)};
        // The last node of a side stays open for all that is left of the other.
        const int side =
            open[0].size() == 1 || (open[1].size() > 1 && massOf(lightest[1]) < massOf(lightest[0])) ? 1 : 0;
        const Node node = lightest[side];
        const Node partner = std::ranges::min(
            open[1 - side], {}, [&](Node other) { return std::pair(arcCost(node, other), massOf(other)); });
        m_edges[edge] = {std::min(node, partner), std::max(node, partner)};
        m_mass[partner] = std::max(m_mass[partner] - m_mass[node], 0.0);
        std::erase(open[side], node);
    }
    m_tree.build(std::span(m_edges).first(nodes - 1), heaviestSource());
    m_hasNewTree = true;
    m_hasFlows = m_hasPotentials = false;
}

bool TransportSimplex::startIfFeasible(std::span<const TreeLink> tree)
{
    startFromFeasible(tree);

    computeFlows(Flows::Signed);
    return m_hasFlows = mostInfeasibleNode() < 0;
}

void TransportSimplex::startFromDualFeasible(std::span<const TreeLink> tree, const CostTable &transposedCosts)
{
    startFromFeasible(tree);
    m_hasNewTree = true;
    m_tree.index();
    computePotentials();
    computeFlows(Flows::Signed);
    for (int pivots = 1; pivots <= m_patience.dualPivots * (m_sources + m_sinks); ++pivots) {
        const int leaving = mostInfeasibleNode();
        if (leaving < 0)
            return;
        if (!dualPivot(static_cast<Node>(leaving), transposedCosts))
            break;
        if (pivots % 64 == 0)
            m_execution.checkStop();
    }
    ++m_fallbacks.greedyRestarts;
    startGreedily();
}

int TransportSimplex::mostInfeasibleNode() const
{
    int worst = -1;
    double least = 0;
    for (const Node node : m_tree.nodes().subspan(1)) {
        if (m_tree.flow(node) < least) {
            least = m_tree.flow(node);
            worst = node;
        }
    }
    return worst;
}

/// Replaces an arc of negative flow by the cheapest arc that crosses the same cut the other way.
bool TransportSimplex::dualPivot(Node leaving, const CostTable &transposedCosts)
{
    // List the smaller side's nodes of one kind, and price them against the other side's of the other kind.
    const auto all = m_tree.nodes();
    const auto under = m_tree.subtree(leaving);
    const bool listUnder = 2 * under.size() <= all.size();
    const bool listSinks = listUnder == isSource(leaving);
    const int firstRow = listSinks ? m_sources : 0;
    const int firstColumn = listSinks ? 0 : m_sources;
    const int columnCount = listSinks ? m_sources : m_sinks;
    std::copy_n(m_potential.begin() + firstColumn, columnCount, m_masked.begin());
    std::fill_n(m_masked.begin() + columnCount, PricingLanes, -Infinity);
    std::size_t rowCount = 0;
    const auto list = [&](std::span<const Node> side) {
        for (const Node node : side) {
            const bool isRow = isSource(node) != listSinks;
            m_cutRows[rowCount] = static_cast<Node>(node - firstRow);
            rowCount += isRow ? 1 : 0;
            m_masked[isRow ? columnCount : node - firstColumn] = -Infinity;
        }
    };
    if (listUnder) {
        list(under);
    } else {
        list({all.begin(), under.begin()});
        list({under.end(), all.end()});
    }

    const CostTable &table = listSinks ? transposedCosts : *m_costs;
    const PricingScope scope{
        table.data(),    table.stride(),  {m_cutRows.data(), rowCount}, m_potential.data() + firstRow,
        m_masked.data(), m_scratch.data()};
    const PricedArc arc = m_price(scope, Infinity, tolerance() / 2);
    if (arc.row < 0)
        return false;
    const auto source = static_cast<Node>(listSinks ? arc.column : arc.row);
    const auto sink = static_cast<Node>(m_sources + (listSinks ? arc.row : arc.column));
    pivot(leaving, source, sink, m_tree.commonAncestor(source, sink), -m_tree.flow(leaving));
    return true;
}

} // namespace lockstep
