#include "core/horizon/StepPlanner.h"

#include "core/base/Numeric.h"
#include "core/transport/Submodular.h"

#include <algorithm>

namespace lockstep {

/// The values are a submodular table plus one whose entries sum no more than the cross differences that go against
/// that, so no plan beats the quantiles by more than twice those.
PlanGoal PlanGoal::of(std::span<const double> values, int width)
{
    constexpr double MostAgainst = 1e-12; // of the largest value: a thousandth of the gap of a proof
    double against = 0;
    for (std::size_t row = width; row < values.size(); row += width)
        for (std::size_t at = row + 1; at < row + width; ++at)
            against += std::max((values[at] - values[at - 1]) - (values[at - width] - values[at - width - 1]), 0.0);
    const double largest = largestMagnitude(values);
    if (against > MostAgainst * largest)
        return {values, width, isNearlySubmodular(values, width) ? Shape::NearlySubmodular : Shape::Any};
    // Each sum of masses is off by a few ε, and so is each cross difference.
    const double states = width + static_cast<double>(values.size()) / width;
    return {values, width, Shape::Submodular, 2 * against + 8 * states * Epsilon * largest};
}

void StepPlanner::optimise(const NextLaw &x, const NextLaw &y, const PlanGoal &goal, std::span<TreeLink> tree,
                           bool hasTree)
{
    m_costs.gather(goal.values, goal.width, x.nodes, y.nodes);
    m_simplex.setMarginals(x.masses, y.masses);
    m_simplex.setCosts(m_costs, 0);
    if (hasTree)
        m_simplex.startFromFeasible(tree);
    else if (goal.shape == PlanGoal::Shape::NearlySubmodular)
        m_simplex.startAtNorthWest();
    else
        m_simplex.startGreedily();
    m_simplex.optimise();
    if (!tree.empty() && m_simplex.hasNewTree())
        m_simplex.storeTree(tree);
}

} // namespace lockstep
