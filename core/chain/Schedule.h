#pragma once

// A chain unrolled over a fixed number of steps.

#include "core/chain/Chain.h"

namespace lockstep {

/// The nodes that a chain can be at, step by step, and the moves between them. A node is a state, or with whole
/// histories a path so far.
///
/// Invariant: the last step's nodes are the chain's states, and so are every step's if it does not change. Otherwise
/// a step has only the nodes that the start leads to. Each row of moves is a law, in ascending order of states.
class Schedule {
public:
    /// `start` has a mass for each state.
    Schedule(const Chain &chain, std::span<const double> start, int steps);

    /// Roughly how many nodes each step has, found without building them. One number stands for all, if they are alike.
    static std::vector<double> nodeCounts(const Chain &chain, int steps);

    int steps() const { return m_steps; }
    bool isConstant() const { return m_isConstant; }
    bool hasHistories() const { return m_hasHistories; }
    /// The state of each node.
    std::span<const int> statesAt(int step) const
    {
        return m_isConstant || step + 1 == m_steps ? m_all : m_states[step];
    }
    int sizeAt(int step) const { return static_cast<int>(statesAt(step).size()); }
    /// A row for each node, whose columns are the nodes of the next step.
    const SparseMatrix &movesAt(int step) const { return m_moves[m_isConstant ? 0 : step]; }
    int longestRow() const { return m_longestRow; }
    double leastMass() const { return m_leastMass; }
    /// How many nodes had no observed move, and took their state's pooled row.
    int pooledRows() const { return m_pooledRows; }

private:
    int m_steps;
    bool m_isConstant;
    bool m_hasHistories;
    int m_longestRow = 1;
    double m_leastMass = 1;
    int m_pooledRows = 0;
    std::vector<int> m_all;
    std::vector<std::vector<int>> m_states;
    std::vector<SparseMatrix> m_moves;
};

} // namespace lockstep
