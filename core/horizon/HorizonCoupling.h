#pragma once

// A coupling whose plans depend on the step.

#include "core/chain/Schedule.h"
#include "core/coupling/Coupling.h"
#include "core/horizon/StepPlanner.h"

#include <array>

namespace lockstep {

/// A number for each pair of nodes of one step, row by row.
using StepTable = std::shared_ptr<const std::vector<double>>;

/// It keeps what each step's plans minimise, and works a plan out when it is asked for. The same plan comes each time.
class HorizonCoupling final : public Coupling {
public:
    /// The chains ignore each other. The cost is in working units, which `unit` and `shift` turn into the user's.
    HorizonCoupling(std::shared_ptr<const std::array<Schedule, 2>> schedules, std::span<const double> cost, double unit,
                    double shift);

    /// The same chains, with no goal.
    HorizonCoupling independent() const;
    /// Each plan has the least expected cost of the next step alone.
    HorizonCoupling oneStep() const;
    /// These plans at every step. Throws InputError if a chain changes by step.
    HorizonCoupling following(const Coupling &plans) const;
    /// Makes the plans of the step before firstBest() the best for its values. `values` is what they then cost.
    void takeSweep(StepTable values);

    const Schedule &x() const { return (*m_schedules)[0]; }
    const Schedule &y() const { return (*m_schedules)[1]; }
    int steps() const { return x().steps(); }
    const std::vector<double> &cost() const { return *m_cost; }
    /// From this step on, the plans are optimal.
    int firstBest() const { return m_firstBest; }
    /// The least cost from that step to the end.
    const StepTable &bestValues() const { return m_bestValues; }
    /// The user's least mean cost of a step, from this step to the end. It must be firstBest() or later. It is by pair
    /// of states, infinite where a pair cannot occur, and empty with whole histories, where a pair of states has
    /// several.
    std::vector<double> meanCostsFrom(int step) const;
    /// These values as the goal of the plans that lead to `step`.
    PlanGoal goalAt(int step, const StepTable &values) const;
    bool isIndependentAt(int step) const { return !m_goals[step] && !m_given; }
    std::unique_ptr<StepPlanner> planner(const Execution &execution) const
    {
        return std::make_unique<StepPlanner>(x().longestRow(), y().longestRow(), execution);
    }

    /// Calls visit(x, y, mass) for the nodes of the next step that a pair of nodes moves to.
    template <typename Visit>
    void forEachMove(StepPlanner &planner, int step, int xNode, int yNode, Visit visit) const
    {
        const NextLaw xs(x().movesAt(step), xNode);
        const NextLaw ys(y().movesAt(step), yNode);
        if (m_goals[step]) {
            planner.forEachMove(xs, ys, goalAt(step + 1, m_goals[step]), visit);
        } else if (m_given) {
            const int width = y().sizeAt(0);
            m_given->forEachIn(xNode * width + yNode,
                               [&](int pair, double mass) { visit(pair / width, pair % width, mass); });
        } else {
            for (std::size_t i = 0; i < xs.nodes.size(); ++i)
                for (std::size_t j = 0; j < ys.nodes.size(); ++j)
                    visit(xs.nodes[i], ys.nodes[j], xs.masses[i] * ys.masses[j]);
        }
    }

    int pairCount() const override { return static_cast<int>(m_cost->size()); }
    std::vector<Transition> row(int pair) const override;
    std::size_t bytes() const override;
    bool dependsOnStep() const override { return true; }

private:
    std::shared_ptr<const std::array<Schedule, 2>> m_schedules;
    StepTable m_cost;
    PlanGoal m_costGoal;
    double m_unit;
    double m_shift;
    std::vector<StepTable> m_goals; ///< For each step but the last. Null where the plans are given or independent.
    std::shared_ptr<const SparseMatrix> m_given;
    int m_firstBest;
    StepTable m_bestValues;
};

} // namespace lockstep
