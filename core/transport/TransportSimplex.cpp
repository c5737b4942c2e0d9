#include "core/transport/TransportSimplex.h"

#include "core/base/Numeric.h"

namespace lockstep {

namespace {

/// A few ε of the mass that was summed into a flow: what is left when equal masses cancel.
constexpr double FlowNoise = 1e-15;
/// Within one optimisation flows are updated, not summed afresh, so they gather the rounding of several pivots.
constexpr double PivotNoise = 16 * FlowNoise;
/// What two subtractions and the stored potentials can put into a reduced cost, relative to the largest potential.
constexpr double ReducedCostRounding = 4 * Epsilon;
/// An arc enters only if it is cheaper by clearly more than that, or rounding could make the pivots cycle.
constexpr double ReducedCostNoise = 4 * ReducedCostRounding;
constexpr int ArcsPerBlock = 512;

} // namespace

TransportSimplex::TransportSimplex(int maxSources, int maxSinks, const Execution &execution)
    : m_execution(execution), m_price(pricingKernel()), m_tree(maxSources + maxSinks),
      m_potential(maxSources + maxSinks + PricingLanes), m_masked(m_potential.size()), m_mass(m_potential.size()),
      m_scratch(m_potential.size() * PricingLanes), m_ascending(maxSources), m_cutRows(m_potential.size()),
      m_edges(maxSources + maxSinks)
{
    std::iota(m_ascending.begin(), m_ascending.end(), 0);
}

void TransportSimplex::setMarginals(std::span<const double> supply, std::span<const double> demand)
{
    m_supply = supply;
    m_demand = demand;
    m_sources = static_cast<int>(supply.size());
    m_sinks = static_cast<int>(demand.size());
    m_hasFlows = false;
    std::fill_n(m_potential.begin() + m_sources + m_sinks, PricingLanes, -Infinity);
}

void TransportSimplex::setCosts(const CostTable &costs, double tolerance)
{
    m_costs = &costs;
    m_leastTolerance = tolerance;
    m_hasPotentials = false;
}

void TransportSimplex::startFromFeasible(std::span<const TreeLink> tree)
{
    m_tree.load(tree);
    m_hasNewTree = m_hasFlows = m_hasPotentials = false;
}

bool TransportSimplex::optimise()
{
    if (!m_hasPotentials)
        computePotentials();
    const int nodes = m_sources + m_sinks;
    bool improved = false;
    double patience = 1;
    m_nextRow = 0;
    for (long long pivots = 1, degenerateRun = 0;; ++pivots) {
        // Bland's rule cannot cycle, but it is slow, so it only breaks long runs that move nothing.
        const bool leastIndexRule = degenerateRun > 1LL * m_patience.degenerateRun * nodes;
        const PricedArc arc = findEnteringArc(patience * tolerance(), leastIndexRule);
        if (arc.row < 0) {
            // A huge cost that has left the tree must not go on widening the tolerance.
            const double used = tolerance();
            if (pivots > 1 && used > m_leastTolerance)
                m_largestPotential = largestMagnitude(std::span(m_potential).first(nodes));
            if (tolerance() >= used / 2)
                return improved;
            continue;
        }
        m_tree.index();
        if (!m_hasFlows)
            computeFlows(Flows::Clean);
        const double moved =
            primalPivot(static_cast<Node>(arc.row), static_cast<Node>(m_sources + arc.column), leastIndexRule);
        m_fallbacks.blandPivots += leastIndexRule ? 1 : 0;
        improved |= moved > 0;
        degenerateRun = moved > 0 ? 0 : degenerateRun + 1;
        if (pivots % 64 == 0)
            m_execution.checkStop();
        if (pivots % (200LL * nodes) == 0) // only rounding can go on this long; valueUncertainty() owns up to it
            patience *= 16;
    }
}

void TransportSimplex::forbidSuboptimalArcs(CostTable &costs) const
{
    const double zero = tolerance();
    for (int i = 0; i < m_sources; ++i)
        for (int j = 0; j < m_sinks; ++j)
            if ((*m_costs)(i, j) - m_potential[m_sources + j] - m_potential[i] > zero)
                costs(i, j) = Infinity;
}

double TransportSimplex::valueUncertainty() const
{
    if (m_sources == 1 || m_sinks == 1)
        return 0;
    // Every plan loads the arc between the heaviest source and sink; only the rest of the mass can move.
    const double movable = (1 - std::ranges::max(m_supply)) + (1 - std::ranges::max(m_demand)) + Epsilon;
    return (ReducedCostRounding * m_largestPotential - std::min(m_leastReducedCost, 0.0)) * std::min(movable, 1.0);
}

double TransportSimplex::arcCost(Node first, Node second) const
{
    return (*m_costs)(std::min(first, second), std::max(first, second) - m_sources);
}

/// As the root, it keeps a sticky chain's near-1 entries out of the sums that give the small flows.
Node TransportSimplex::heaviestSource() const
{
    return static_cast<Node>(indexOfLargest(m_supply));
}

double TransportSimplex::tolerance() const
{
    return std::max(m_leastTolerance, ReducedCostNoise * m_largestPotential);
}

PricingScope TransportSimplex::scopeOf(std::span<const Node> sources)
{
    return {m_costs->data(), m_costs->stride(), sources, m_potential.data(), m_potential.data() + m_sources,
            m_scratch.data()};
}

void TransportSimplex::computePotentials()
{
    double largest = 0;
    m_potential[m_tree.root()] = 0;
    for (const Node node : m_tree.nodes().subspan(1)) {
        const Node parent = m_tree.parent(node);
        m_tree.cost(node) = arcCost(node, parent);
        m_potential[node] = m_tree.cost(node) - m_potential[parent];
        largest = std::max(largest, std::abs(m_potential[node]));
    }
    m_largestPotential = largest;
    m_hasPotentials = true;
}

/// Flows follow from the tree and the marginals alone, so pivots leave no drift behind.
/// Noise is judged against the mass that went into a flow: a true 1e-17 survives, a cancelled 0.5 does not.
void TransportSimplex::computeFlows(Flows kind)
{
    for (int i = 0; i < m_sources; ++i)
        m_tree.flow(i) = m_mass[i] = m_supply[i];
    for (int j = 0; j < m_sinks; ++j)
        m_tree.flow(m_sources + j) = m_mass[m_sources + j] = m_demand[j];
    const auto nodes = m_tree.nodes();
    for (std::size_t k = nodes.size() - 1; k > 0; --k) {
        const Node node = nodes[k];
        const double flow = m_tree.flow(node);
        if ((kind == Flows::Clean ? flow : std::abs(flow)) <= FlowNoise * m_mass[node]) {
            m_tree.flow(node) = 0;
        } else {
            m_tree.flow(m_tree.parent(node)) -= flow;
            m_mass[m_tree.parent(node)] += m_mass[node];
        }
    }
    m_hasFlows = kind == Flows::Clean;
}

PricedArc TransportSimplex::findEnteringArc(double tolerance, bool leastIndexRule)
{
    const std::span<const Node> sources(m_ascending.data(), m_sources);
    if (leastIndexRule) {
        m_leastReducedCost = m_price(scopeOf(sources), -Infinity, 0).least;
        return m_price(scopeOf(sources), -tolerance, -m_leastReducedCost - tolerance);
    }
    const int blockRows = std::max(4, ArcsPerBlock / static_cast<int>(m_costs->stride()) / 4 * 4);
    m_leastReducedCost = 0;
    for (int priced = 0; priced < m_sources;) {
        const int count = std::min(blockRows, m_sources - m_nextRow);
        const PricedArc arc = m_price(scopeOf(sources.subspan(m_nextRow, count)), -tolerance, tolerance / 2);
        m_nextRow = m_nextRow + count == m_sources ? 0 : m_nextRow + count;
        if (arc.row >= 0)
            return arc;
        m_leastReducedCost = std::min(m_leastReducedCost, arc.least);
        priced += count;
    }
    return {};
}

double TransportSimplex::primalPivot(Node source, Node sink, bool leastIndexRule)
{
    const Node apex = m_tree.commonAncestor(source, sink);
    const auto arcIndex = [this](Node node) { return std::minmax({node, m_tree.parent(node)}); };
    double amount = Infinity;
    Node leaving = source;
    // Ties go to the last arc round the cycle from the apex (Cunningham), which avoids most stalling.
    for (const Node end : {source, sink}) {
        bool shrinks = true;
        for (Node node = end; node != apex; node = m_tree.parent(node), shrinks = !shrinks) {
            const double flow = m_tree.flow(node);
            if (!shrinks || flow > amount)
                continue;
            if (flow < amount || (leastIndexRule ? arcIndex(node) < arcIndex(leaving) : end == sink)) {
                amount = flow;
                leaving = node;
            }
        }
    }
    pivot(leaving, source, sink, apex, amount);
    return amount;
}

void TransportSimplex::pivot(Node leaving, Node source, Node sink, Node apex, double amount)
{
    if (amount != 0) {
        const double noise = PivotNoise * amount;
        for (const Node end : {source, sink}) {
            double change = -amount;
            for (Node node = end; node != apex; node = m_tree.parent(node), change = -change) {
                const double flow = m_tree.flow(node) + change;
                m_tree.flow(node) = std::abs(flow) <= noise ? 0 : flow;
            }
        }
    }
    const bool sourceMoves = m_tree.isUnder(source, leaving);
    const Node inside = sourceMoves ? source : sink;
    m_tree.exchange(leaving, inside, sourceMoves ? sink : source, apex);
    m_tree.flow(inside) = amount;
    m_tree.cost(inside) = arcCost(source, sink);

    double largest = m_largestPotential;
    for (const Node node : m_tree.subtree(inside)) {
        m_potential[node] = m_tree.cost(node) - m_potential[m_tree.parent(node)];
        largest = std::max(largest, std::abs(m_potential[node]));
    }
    m_largestPotential = largest;
    m_hasNewTree = true;
}

} // namespace lockstep
