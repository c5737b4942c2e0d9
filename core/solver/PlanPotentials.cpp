#include "core/solver/PlanPotentials.h"

#include "core/base/Numeric.h"

#include <Eigen/Core>

namespace lockstep {

PlanPotentials::PlanPotentials(const Matrix &values)
    : m_values(values), m_neighbours(values.rows() + values.columns()), m_potential(m_neighbours.size()),
      m_piece(m_neighbours.size())
{
}

void PlanPotentials::read(std::span<const Transition> plan, std::span<const int> xStates, std::span<const int> yStates)
{
    m_xNodes.assign(xStates.begin(), xStates.end());
    m_yNodes.clear();
    for (const int y : yStates)
        m_yNodes.push_back(m_values.rows() + y);
    for (const std::vector<int> *nodes : {&m_xNodes, &m_yNodes}) {
        for (const int node : *nodes) {
            m_neighbours[node].clear();
            m_piece[node] = -1;
        }
    }
    for (const Transition &move : plan) {
        const int xNode = move.pair / m_values.columns();
        const int yNode = m_values.rows() + move.pair % m_values.columns();
        m_neighbours[xNode].push_back(yNode);
        m_neighbours[yNode].push_back(xNode);
    }
    m_masses.clear();
    m_moveCount = plan.size();
    m_cheapestRoundTrip = Infinity;
    for (const std::vector<int> *nodes : {&m_xNodes, &m_yNodes})
        for (const int node : *nodes)
            if (m_piece[node] < 0)
                spreadFrom(node);
    for (const Transition &move : plan)
        m_masses[m_piece[move.pair / m_values.columns()]] += move.probability;
}

double PlanPotentials::valueOf(int node, int other) const
{
    return m_values(std::min(node, other), std::max(node, other) - m_values.rows());
}

double PlanPotentials::slackOf(int xNode, int yNode) const
{
    return m_values(xNode, yNode - m_values.rows()) - m_potential[xNode] - m_potential[yNode];
}

void PlanPotentials::spreadFrom(int root)
{
    m_potential[root] = 0;
    m_piece[root] = static_cast<int>(m_masses.size());
    m_masses.push_back(0);
    for (std::vector<int> waiting{root}; !waiting.empty();) {
        const int node = waiting.back();
        waiting.pop_back();
        for (const int next : m_neighbours[node]) {
            if (m_piece[next] < 0) {
                m_piece[next] = m_piece[root];
                m_potential[next] = valueOf(node, next) - m_potential[node];
                waiting.push_back(next);
            }
        }
    }
}

bool PlanPotentials::isOptimalVertex(double tolerance) const
{
    for (const int x : m_xNodes)
        for (const int y : m_yNodes)
            if (m_piece[x] == m_piece[y] && slackOf(x, y) < -tolerance)
                return false;
    return m_moveCount + m_masses.size() == m_xNodes.size() + m_yNodes.size();
}

bool PlanPotentials::hasTie(double tolerance) const
{
    std::size_t tight = 0;
    for (const int x : m_xNodes)
        for (const int y : m_yNodes)
            tight += m_piece[x] == m_piece[y] && std::abs(slackOf(x, y)) <= tolerance ? 1 : 0;
    return m_cheapestRoundTrip <= tolerance || tight > m_xNodes.size() + m_yNodes.size() - m_masses.size();
}

double PlanPotentials::workOfTolls() const
{
    const auto inUse = std::ranges::count_if(m_masses, [](double mass) { return mass > 0; });
    return static_cast<double>(inUse) * std::pow(static_cast<double>(m_masses.size()), 2);
}

/// By Floyd and Warshall's shortest paths. The plan is optimal, so no round trip pays, though one leg may.
void PlanPotentials::findTolls()
{
    const auto count = std::ssize(m_masses);
    m_tollFrom.assign(count, 0);
    m_tollTo.assign(count, 0);
    if (count == 1)
        return;
    Eigen::ArrayXXd tolls = Eigen::ArrayXXd::Constant(count, count, Infinity); // (from, to)
    for (const int x : m_xNodes)
        for (const int y : m_yNodes)
            tolls(m_piece[x], m_piece[y]) = std::min(tolls(m_piece[x], m_piece[y]), slackOf(x, y));
    for (int via = 0; via < count; ++via) {
        tolls(via, via) = 0;
        for (int to = 0; to < count && m_masses[via] > 0; ++to)
            if (const double onward = tolls(via, to); to != via && onward < Infinity)
                tolls.col(to) = tolls.col(to).min(tolls.col(via) + onward);
    }
    for (int other = 0; other < count; ++other) {
        for (int piece = 0; piece < count && m_masses[other] > 0; ++piece) {
            if (piece == other)
                continue;
            m_tollFrom[piece] += m_masses[other] * tolls(piece, other);
            m_tollTo[piece] += m_masses[other] * tolls(other, piece);
            m_cheapestRoundTrip = std::min(m_cheapestRoundTrip, tolls(piece, other) + tolls(other, piece));
        }
    }
}

} // namespace lockstep
