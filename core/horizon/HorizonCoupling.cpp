#include "core/horizon/HorizonCoupling.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/coupling/SparseCoupling.h"

#include <algorithm>

namespace lockstep {

HorizonCoupling::HorizonCoupling(std::shared_ptr<const std::array<Schedule, 2>> schedules, std::span<const double> cost,
                                 double unit, double shift)
    : m_schedules(std::move(schedules)), m_cost(std::make_shared<std::vector<double>>(cost.begin(), cost.end())),
      m_costGoal(PlanGoal::of(*m_cost, y().sizeAt(steps() - 1))), m_unit(unit), m_shift(shift), m_goals(steps() - 1),
      m_firstBest(steps() - 1), m_bestValues(m_cost)
{
    constexpr double Faint = 1e-9; // the sums that match quantiles would keep few digits of such a mass, or none
    if (std::min(x().leastMass(), y().leastMass()) < Faint)
        m_costGoal.shape = std::min(m_costGoal.shape, PlanGoal::Shape::NearlySubmodular);
}

HorizonCoupling HorizonCoupling::independent() const
{
    return {m_schedules, *m_cost, m_unit, m_shift};
}

HorizonCoupling HorizonCoupling::oneStep() const
{
    HorizonCoupling greedy = independent();
    for (int step = 1; step < steps(); ++step) {
        greedy.m_goals[step - 1] = greedy.m_cost;
        if (step + 1 == steps() || (x().isConstant() && y().isConstant()))
            continue;
        const auto costs = std::make_shared<std::vector<double>>();
        for (const int xState : x().statesAt(step))
            for (const int yState : y().statesAt(step))
                costs->push_back(cost()[xState * m_costGoal.width + yState]);
        greedy.m_goals[step - 1] = costs;
    }
    return greedy;
}

HorizonCoupling HorizonCoupling::following(const Coupling &plans) const
{
    if (!x().isConstant() || !y().isConstant())
        throw InputError("A chain changes by step, so one set of plans cannot serve for every step.");
    const auto rows = std::make_shared<SparseMatrix>();
    for (int pair = 0; pair < plans.pairCount(); ++pair)
        appendRow(*rows, plans.row(pair));
    HorizonCoupling given = independent();
    given.m_given = rows;
    return given;
}

void HorizonCoupling::takeSweep(StepTable values)
{
    m_goals[--m_firstBest] = std::exchange(m_bestValues, std::move(values));
}

/// Earlier values are sums of the cost, and so are often nearly submodular if it is.
PlanGoal HorizonCoupling::goalAt(int step, const StepTable &values) const
{
    if (values == m_cost)
        return m_costGoal;
    return {*values, y().sizeAt(step), std::min(m_costGoal.shape, PlanGoal::Shape::NearlySubmodular)};
}

std::vector<double> HorizonCoupling::meanCostsFrom(int step) const
{
    if (x().hasHistories() || y().hasHistories())
        return {};
    std::vector costs(m_cost->size(), Infinity);
    auto value = (step == m_firstBest ? m_bestValues : m_goals[step - 1])->begin();
    for (const int xState : x().statesAt(step))
        for (const int yState : y().statesAt(step))
            costs[xState * m_costGoal.width + yState] = *value++ / (steps() - step) * m_unit + m_shift;
    return costs;
}

std::vector<Transition> HorizonCoupling::row(int /*pair*/) const
{
    throw InputError("Over a fixed horizon the plans depend on the step, so the coupling is not one matrix.");
}

/// The sweeps share their tables with the couplings before, so each counts only its own.
std::size_t HorizonCoupling::bytes() const
{
    return m_goals.size() * sizeof(StepTable) + m_bestValues->size() * sizeof(double);
}

} // namespace lockstep
