#include "core/precise/QuadPlan.h"

namespace lockstep {
namespace {

/// What is left when equal masses cancel, or in a reduced cost, relative to the numbers that went in.
constexpr double Noise = 32 * QuadEpsilon;
/// Costs are near 1, so a bias that is lower by less than this moves no gain that a proof can see.
constexpr double TiedBiases = 1e-14;
/// Gains are weighted means, found without subtraction. In quadruple precision this is 1e-29, so that a leak of 1e-20
/// to a better class still shows.
constexpr double TiedGains = 5e4 * QuadEpsilon;

} // namespace

QuadPlan::QuadPlan(int mostNodes)
    : m_tree(mostNodes), m_flows(mostNodes), m_gainPotentials(mostNodes), m_biasPotentials(mostNodes)
{
}

bool QuadPlan::start(std::span<const Quad> supply, std::span<const Quad> demand, std::span<const TreeEdge> tree)
{
    m_supply = supply;
    m_demand = demand;
    m_sources = static_cast<Node>(supply.size());
    m_edges.assign(tree.begin(), tree.end());
    if (computeFlows())
        return true;
    goToNorthWest();
    return false;
}

void QuadPlan::goToNorthWest()
{
    m_edges.clear();
    Quad surplus = m_supply[0] - m_demand[0];
    for (Node source = 0, sink = 0; m_edges.size() + 1 < m_supply.size() + m_demand.size();) {
        m_edges.push_back({source, m_sources + sink});
        if (source + 1 < m_sources && (surplus <= 0 || sink + 1 == m_demand.size()))
            surplus += m_supply[++source];
        else if (sink + 1 < m_demand.size())
            surplus -= m_demand[++sink];
    }
    computeFlows();
}

/// Returns false if one would be negative.
bool QuadPlan::computeFlows()
{
    m_tree.build(m_edges, static_cast<Node>(std::ranges::max_element(m_supply) - m_supply.begin()));
    std::ranges::copy(m_demand, std::ranges::copy(m_supply, m_flows.begin()).out);
    std::vector<Quad> masses(m_flows.begin(), m_flows.begin() + std::ssize(m_edges) + 1);
    bool isFeasible = true;
    for (std::size_t place = m_edges.size(); place > 0; --place) {
        const Node node = m_tree.nodes()[place];
        isFeasible &= m_flows[node] >= -Noise * masses[node];
        if (m_flows[node] <= Noise * masses[node])
            m_flows[node] = 0;
        m_flows[m_tree.parent(node)] -= m_flows[node];
        masses[m_tree.parent(node)] += masses[node];
    }
    return isFeasible;
}

Quad QuadPlan::computePotentials(std::span<const Quad> costs, std::vector<Quad> &potentials) const
{
    Quad largest = potentials[m_tree.root()] = 0;
    for (const Node node : m_tree.nodes().subspan(1)) {
        potentials[node] = costs[cellOf(arcOf(node).first, arcOf(node).second)] - potentials[m_tree.parent(node)];
        largest = std::max(largest, magnitudeOf(potentials[node]));
    }
    return Noise * largest;
}

std::optional<TreeEdge> QuadPlan::enteringArc(const Goal &goal, bool takesFirst)
{
    m_biasRounding = computePotentials(goal.biases, m_biasPotentials);
    if (!goal.gains.empty())
        computePotentials(goal.gains, m_gainPotentials);
    std::optional<TreeEdge> best;
    std::pair<Quad, Quad> least(0, -TiedBiases - m_biasRounding);
    for (Node source = 0; source < m_sources; ++source) {
        for (Node sink = m_sources; sink <= m_edges.size(); ++sink) {
            const std::size_t cell = cellOf(source, sink);
            Quad gain = 0;
            if (!goal.gains.empty())
                gain = goal.gains[cell] - m_gainPotentials[source] - m_gainPotentials[sink];
            const std::pair reduced(magnitudeOf(gain) > TiedGains ? gain : 0,
                                    goal.biases[cell] - m_biasPotentials[source] - m_biasPotentials[sink]);
            if (reduced < least) {
                least = reduced;
                best = {source, sink};
                if (takesFirst)
                    return best;
            }
        }
    }
    return best;
}

/// Returns whether any flow moved. Of arcs that empty together the least leaves, as Bland's rule has it.
bool QuadPlan::pivot(TreeEdge entering)
{
    const Node apex = m_tree.commonAncestor(entering.first, entering.second);
    Node leaving = entering.first == apex ? entering.second : entering.first;
    for (const Node end : {entering.first, entering.second}) {
        bool shrinks = true;
        for (Node node = end; node != apex; node = m_tree.parent(node), shrinks = !shrinks)
            if (shrinks && std::pair(m_flows[node], arcOf(node)) < std::pair(m_flows[leaving], arcOf(leaving)))
                leaving = node;
    }
    const bool moves = m_flows[leaving] > 0;
    m_edges.clear();
    for (const Node node : m_tree.nodes().subspan(1))
        m_edges.push_back(node == leaving ? entering : TreeEdge{node, m_tree.parent(node)});
    computeFlows();
    return moves;
}

bool QuadPlan::optimise(const Goal &goal)
{
    const std::size_t patience = 10 * m_edges.size();
    bool hasMoved = false;
    for (std::size_t pivots = 0;; ++pivots) { // only rounding can outlast Bland's rule, and leastBias() owns up to it
        const std::optional<TreeEdge> arc = enteringArc(goal, pivots > patience);
        if (!arc || pivots > 20 * patience)
            return hasMoved;
        hasMoved |= pivot(*arc);
    }
}

/// Each source's potential is lowered until none of its arcs is cheaper, which makes the potentials dual feasible.
Quad QuadPlan::leastBias(const Goal &goal) const
{
    Quad total = -m_biasRounding;
    for (Node sink = m_sources; sink <= m_edges.size(); ++sink)
        total += m_demand[sink - m_sources] * m_biasPotentials[sink];
    for (Node source = 0; source < m_sources; ++source) {
        Quad least = m_biasPotentials[source];
        for (Node sink = m_sources; sink <= m_edges.size(); ++sink)
            least = std::min(least, goal.biases[cellOf(source, sink)] - m_biasPotentials[sink]);
        total += m_supply[source] * least;
    }
    return total;
}

} // namespace lockstep
