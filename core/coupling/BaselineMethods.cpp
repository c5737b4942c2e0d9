#include "core/coupling/BaselineMethods.h"

#include "core/base/Numeric.h"
#include "core/coupling/Evaluate.h"
#include "core/transport/TransportSimplex.h"

namespace lockstep {
namespace {

/// The states of a closed class that have mass, and their masses.
struct Law {
    std::vector<int> states;
    std::vector<double> masses;
};

std::vector<Law> stationaryLaws(const SweptChain &chain)
{
    std::vector<Law> laws;
    for (const ClosedClass &closedClass : chain.structure.closedClasses) {
        Law &law = laws.emplace_back();
        for (const int state : closedClass.states) {
            if (chain.stationary[state] > 0) {
                law.states.push_back(state);
                law.masses.push_back(chain.stationary[state]);
            }
        }
    }
    return laws;
}

} // namespace

void FixedCouplingMethod::evaluate(const Execution &execution)
{
    if (m_kind == Kind::Independent) {
        m_current = evaluateIndependentCoupling(execution);
        return;
    }
    const std::vector<double> noGain(m_model.pairCount());
    const double tolerance = 1e-11 * m_model.costScaleAt(0);
    const auto greedy = m_improver.improve({noGain, m_model.cost(), tolerance, tolerance}, execution).coupling;
    m_current = {greedy, std::make_shared<Evaluation>(evaluateSparse(greedy->matrix(), m_model.cost(), {}, execution))};
}

Algorithm::Proposal FixedCouplingMethod::improve(bool /*isLastAllowed*/, const Execution &execution)
{
    boundByTransport(m_improver, execution);
    conclude(Status::Converged);
    return {};
}

void MarginalMethod::evaluate(const Execution &execution)
{
    TransportSimplex simplex(m_model.xSize(), m_model.ySize(), execution);
    CostTable costs;
    double leastCost = Infinity;
    std::vector<Transition> bestPlan;
    const std::vector<Law> yLaws = stationaryLaws(m_model.y());
    for (const Law &x : stationaryLaws(m_model.x())) {
        execution.checkStop();
        for (const Law &y : yLaws) {
            costs.gather(m_model.cost(), m_model.ySize(), x.states, y.states);
            simplex.setMarginals(x.masses, y.masses);
            simplex.setCosts(costs, 0);
            simplex.startGreedily();
            simplex.optimise();
            std::vector<Transition> plan;
            double cost = 0;
            simplex.forEachArc([&](int i, int j, double mass) {
                plan.push_back({x.states[i] * m_model.ySize() + y.states[j], mass});
                cost += mass * costs(i, j);
            });
            if (cost < leastCost) {
                leastCost = cost;
                bestPlan = std::move(plan);
            }
        }
    }
    auto evaluation = std::make_shared<Evaluation>();
    evaluation->classGains = {leastCost};
    evaluation->classOf.resize(m_model.pairCount());
    evaluation->law.resize(m_model.pairCount());
    for (const auto &[pair, mass] : bestPlan)
        evaluation->law[pair] = mass;
    m_current = {nullptr, std::move(evaluation)};
    m_status = Status::Converged;
}

} // namespace lockstep
