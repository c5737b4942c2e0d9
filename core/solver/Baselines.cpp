#include "core/solver/Baselines.h"

#include "core/methods/Algorithm.h"
#include "core/methods/MethodTable.h"

namespace lockstep {

namespace {

double firstCouplingsCost(const PreparedProblem &prepared, const Execution &execution)
{
    const ObjectiveDescription &description = descriptionOf(prepared.objective().kind);
    if (!description.settles)
        return prepared.toUserLevel(description.independentCost(prepared, execution));
    const auto first = description.prepare(prepared, {}, execution)->firstCoupling();
    return prepared.toUserLevel(description.evaluate(prepared, *first, nullptr, execution).bestGain());
}

} // namespace

double independentUntilSettled(const Problem &problem, const ObjectiveOptions &objective, const std::stop_token &stop)
{
    const Execution execution(nullptr, stop);
    return firstCouplingsCost(PreparedProblem(problem, execution, objective), execution);
}

Baselines findBaselines(const Problem &problem, bool withOneStep, const ObjectiveOptions &objective,
                        const std::stop_token &stop)
{
    const Execution execution(nullptr, stop);
    const PreparedProblem prepared(problem, execution, objective);
    const ObjectiveDescription &description = descriptionOf(objective.kind);
    Baselines baselines{prepared.toUserLevel(description.independentCost(prepared, execution)), {}, {}};
    baselines.independentUntilSettled =
        description.settles ? firstCouplingsCost(prepared, execution) : baselines.independent;
    if (const MethodDescription &marginal = descriptionOf(Method::Marginal); marginal.whyNot(objective.kind).empty()) {
        const std::unique_ptr<Algorithm> transport = marginal.make(prepared, {}, execution);
        transport->evaluate(execution);
        baselines.marginal = prepared.toUserLevel(transport->current().evaluation->bestGain());
    }
    if (withOneStep) {
        const std::shared_ptr<const Coupling> coupling = description.hasHorizon
            ? description.prepare(prepared, {}, execution)->oneStepCoupling(execution)
            : Improver(prepared).oneStep(execution);
        baselines.oneStep =
            prepared.toUserLevel(description.evaluate(prepared, *coupling, nullptr, execution).bestGain());
    }
    return baselines;
}

} // namespace lockstep
