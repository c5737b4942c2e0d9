// Reads the dual potentials off one optimal plan, and finds by shortest paths what it costs to move mass between its
// pieces.
#pragma once

#include "core/base/Matrix.h"
#include "core/coupling/Coupling.h"

namespace lockstep {

/// The dual side of one optimal plan, read off the plan itself.
///
/// Invariant: the potentials of the two ends of each move that the plan uses sum to that move's value. The moves join
/// the states into pieces. With one piece that fixes the potentials, up to a constant. With more, mass that must go
/// from one piece to another takes the cheapest way through moves that are not in use, and pays a toll for it.
class PlanPotentials {
public:
    /// X's states are nodes 0 to m − 1, and Y's follow. `values` is m×n, and must outlive this.
    explicit PlanPotentials(const Matrix &values);

    /// The plan must use no states but these.
    void read(std::span<const Transition> plan, std::span<const int> xStates, std::span<const int> yStates);
    double potentialOf(int node) const { return m_potential[node]; }
    /// Whether the plan has no cycle, and no move within a piece is cheaper than the potentials. All else needs that.
    bool isOptimalVertex(double tolerance) const;
    /// Whether another plan is as good: more moves meet the potentials than a tree has, or findTolls() found a free
    /// round trip.
    bool hasTie(double tolerance) const;

    /// The steps that findTolls() would take.
    double workOfTolls() const;
    void findTolls();
    /// For a unit of mass that goes from this node's piece to all the pieces, in proportion to their masses.
    double tollFrom(int node) const { return m_tollFrom[m_piece[node]]; }
    /// Likewise the other way.
    double tollTo(int node) const { return m_tollTo[m_piece[node]]; }
    /// False for a state whose probability is dust.
    bool isInUse(int node) const { return m_masses[m_piece[node]] > 0; }

private:
    double valueOf(int node, int other) const;
    double slackOf(int xNode, int yNode) const;
    void spreadFrom(int root);

    const Matrix &m_values;
    std::vector<int> m_xNodes;
    std::vector<int> m_yNodes;
    std::vector<std::vector<int>> m_neighbours;
    std::vector<double> m_potential;
    std::vector<int> m_piece;

    std::size_t m_moveCount = 0;
    double m_cheapestRoundTrip = 0;

    // By piece.
    std::vector<double> m_masses;
    std::vector<double> m_tollFrom;
    std::vector<double> m_tollTo;
};

} // namespace lockstep
