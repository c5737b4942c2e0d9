// Prepares a problem for the solver: finds the closed classes of P⊗Q, and shifts and scales the cost.
#pragma once

#include "core/base/Notice.h"
#include "core/chain/Dust.h"
#include "core/chain/Schedule.h"
#include "core/evaluate/Evaluation.h"
#include "core/problem/Starts.h"
#include <algorithm>
#include <array>

namespace lockstep {

/// A cost that is this many times what a coupling pays counts as forbidden, and has no say in the gap of a proof.
inline constexpr double ForbiddenRatio = 1000;

/// A problem made ready for solving: dust swept, the closed classes of P⊗Q found, and the cost
/// brought near zero and one. Everything inside the solver is in these working units.
class PreparedProblem {
public:
    /// From a start no dust is swept: it can decide whether a total is finite, and no bias is there to blow up.
    PreparedProblem(const Problem &problem, const Execution &execution, ObjectiveOptions objective = {},
                    bool keepsDust = false);

    /// The same chains and starts with another cost, which is in this problem's working units.
    PreparedProblem withCost(std::span<const double> cost) const;
    bool isMadeByWithCost() const { return m_isMadeByWithCost; }

    const ObjectiveOptions &objective() const { return m_objective; }
    /// Empty in the long run.
    const ChainStart &xStart() const { return m_xStart; }
    const ChainStart &yStart() const { return m_yStart; }

    /// Of X and of Y. Null unless the objective has a horizon, whose number of steps objective() then gives.
    const std::shared_ptr<const std::array<Schedule, 2>> &schedules() const { return m_schedules; }
    const SweptChain &x() const { return m_x; }
    const SweptChain &y() const { return m_y; }
    int xSize() const { return m_x.transitions.size(); }
    int ySize() const { return m_y.transitions.size(); }
    int pairCount() const { return xSize() * ySize(); }
    /// The entries of P⊗Q.
    double moveCount() const;
    /// Those of a coupling whose rows are vertices.
    double vertexEntryCount() const;

    /// No coupling leaves a closed class of P⊗Q, and the optimal gain is constant on each.
    int productClassCount() const { return m_productClassCount; }
    /// −1 for a pair with a transient state.
    const std::vector<int> &productClassOf() const { return m_productClassOf; }
    bool hasTransientPairs() const { return m_hasTransientPairs; }
    /// The number of those classes if no pair lies outside them, and otherwise 1.
    int separateParts() const { return m_hasTransientPairs ? 1 : m_productClassCount; }
    /// Whether some pair may still choose the class that it ends in.
    bool leavesChoiceOfClass() const { return m_hasTransientPairs && m_productClassCount > 1; }
    /// Of values indexed by pair. Those of transient pairs are not read.
    std::vector<double> leastInEachClass(std::span<const double> values) const;
    /// The stationary law of P⊗Q, with mass 1 on each of its closed classes.
    std::vector<double> productLaw() const;
    /// The long-run cost of P⊗Q on each of them.
    std::vector<double> independentClassCosts() const;

    const std::vector<double> &cost() const { return m_cost; }
    double costSpan() const { return m_costSpan; }
    /// The size of the costs that matter near this gain, which one huge forbidden cost does not inflate.
    double costScaleAt(double gain) const;
    /// The span, without the costs that are forbidden at this gain.
    double spanInPlayAt(double gain) const;
    /// Likewise at what this coupling pays, in which costs of both signs do not cancel.
    double spanPaidBy(const Evaluation &evaluation) const;

    double toWorkingLevel(double gain) const { return (gain - m_shift) / m_unit; }
    double toWorkingDifference(double difference) const { return difference / m_unit; }
    double toUserLevel(double gain) const { return gain * m_unit + m_shift; }
    double toUserDifference(double difference) const { return difference * m_unit; }
    Evaluation toUserUnits(Evaluation evaluation) const;

private:
    void findProductClasses();
    void normaliseCost(std::span<const double> cost);

    ObjectiveOptions m_objective;
    ChainStart m_xStart;
    ChainStart m_yStart;
    std::shared_ptr<const std::array<Schedule, 2>> m_schedules;
    SweptChain m_x;
    SweptChain m_y;
    std::vector<int> m_productClassOf;
    int m_productClassCount = 0;
    bool m_hasTransientPairs = false;
    std::vector<double> m_cost;
    double m_shift = 0;
    double m_unit = 1;
    double m_costSpan = 0;
    double m_smallestCost = 0;
    /// Ascending: the largest size of a cost between each two powers of two. Empty if no cost can be forbidden.
    std::vector<double> m_costSizes;
    bool m_isMadeByWithCost = false;
};

} // namespace lockstep
