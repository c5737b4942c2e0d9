#pragma once

// Solves the transport problem of one pair at one step, by the quickest way that the values allow.

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"
#include "core/transport/CostTable.h"
#include "core/transport/TransportSimplex.h"

#include <utility>

namespace lockstep {

/// What each plan of a step minimises: a value for each pair of nodes of the next step.
struct PlanGoal {
    enum class Shape {
        Any,
        NearlySubmodular, ///< Matching quantiles is a good start.
        Submodular        ///< Matching quantiles is optimal, but for `slack`.
    };

    std::span<const double> values;
    int width = 0;
    Shape shape = Shape::Any;
    double slack = 0;

    /// Finds the shape.
    static PlanGoal of(std::span<const double> values, int width);
};

/// One row of a chain's moves.
struct NextLaw {
    NextLaw(const SparseMatrix &moves, int node) : nodes(moves.columnsOf(node)), masses(moves.valuesOf(node)) {}

    std::span<const int> nodes;
    std::span<const double> masses;
};

class StepPlanner {
public:
    StepPlanner(int longestX, int longestY, const Execution &execution) : m_simplex(longestX, longestY, execution) {}

    /// Calls visit(x, y, mass) for the moves of a cheapest plan, and returns how much cheaper one could be.
    /// Unless `tree` is empty it gets the plan's tree, and with `hasTree` it holds one for the same laws to start from.
    template <typename Visit>
    double forEachMove(const NextLaw &x, const NextLaw &y, const PlanGoal &goal, Visit visit,
                       std::span<TreeLink> tree = {}, bool hasTree = false)
    {
        const bool hasChoice = x.nodes.size() > 1 && y.nodes.size() > 1;
        if (!hasChoice || goal.shape == PlanGoal::Shape::Submodular) {
            matchQuantiles(x, y, visit);
            return hasChoice ? goal.slack : 0;
        }
        optimise(x, y, goal, tree, hasTree);
        m_simplex.forEachArc([&](int i, int j, double mass) {
            if (mass > 0)
                visit(x.nodes[i], y.nodes[j], mass);
        });
        return m_simplex.valueUncertainty();
    }

private:
    template <typename Visit>
    static void matchQuantiles(const NextLaw &x, const NextLaw &y, Visit visit)
    {
        if (x.nodes.size() == 1 || y.nodes.size() == 1) { // exactly, however small the masses are
            for (std::size_t i = 0; i < x.nodes.size(); ++i)
                for (std::size_t j = 0; j < y.nodes.size(); ++j)
                    visit(x.nodes[i], y.nodes[j], x.masses[i] * y.masses[j]);
            return;
        }
        double done = 0;
        double upToX = x.masses[0];
        double upToY = y.masses[0];
        for (std::size_t i = 0, j = 0;;) {
            const bool endsX = upToX <= upToY;
            const double upTo = endsX ? upToX : upToY;
            if (upTo - done > QuantileNoise)
                visit(x.nodes[i], y.nodes[j], upTo - std::exchange(done, upTo));
            if (endsX ? ++i == x.nodes.size() : ++j == y.nodes.size())
                return;
            (endsX ? upToX : upToY) += endsX ? x.masses[i] : y.masses[j];
        }
    }

    void optimise(const NextLaw &x, const NextLaw &y, const PlanGoal &goal, std::span<TreeLink> tree, bool hasTree);

    /// Two sums of masses that are equal in truth differ by about this. Less goes with the next move.
    static constexpr double QuantileNoise = 1e-15;

    TransportSimplex m_simplex;
    CostTable m_costs;
};

} // namespace lockstep
