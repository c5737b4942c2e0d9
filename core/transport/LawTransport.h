// Optimal transport between two laws, by the network simplex.
#pragma once

#include "core/base/Matrix.h"
#include "core/base/SparseMatrix.h"
#include "core/transport/CostTable.h"
#include "core/transport/TransportSimplex.h"

namespace lockstep {

/// A probability law, as the places that have mass.
struct Law {
    std::vector<int> places;
    std::vector<double> masses;

    /// Leaves out what is too small to change a sum.
    static Law of(std::span<const double> probabilities);
    /// Leaves out nothing.
    static Law ofRow(const SparseMatrix &moves, int state);
};

/// Optimal transport between any number of pairs of laws, under one cost.
class LawTransport {
public:
    struct Move {
        int from;
        int to;
        double mass;
    };

    /// The cost is row-major, and it and `execution` must outlive the object.
    LawTransport(std::span<const double> cost, int columns, const Execution &execution);

    /// Returns the least expected cost.
    double solve(const Law &from, const Law &to);
    /// Of the last solve. It holds no zeros.
    const std::vector<Move> &plan() const { return m_plan; }

private:
    /// Makes the plan optimal for the table, and returns its true cost.
    double optimise(const Law &from, const Law &to);
    double costOf(const Move &move) const { return m_cost[static_cast<std::size_t>(move.from) * m_columns + move.to]; }
    /// With no cancelling between costs of both signs.
    double paidByPlan() const;

    std::span<const double> m_cost;
    int m_columns;
    TransportSimplex m_simplex;
    CostTable m_table;
    std::vector<Move> m_plan;
};

} // namespace lockstep
