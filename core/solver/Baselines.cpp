#include "core/solver/Baselines.h"

#include "core/base/Numeric.h"
#include "core/methods/BaselineMethods.h"
#include "core/start/PatchedProduct.h"
#include "core/start/StartEvaluator.h"

namespace lockstep {

namespace {

Baselines baselinesFromStart(const PreparedProblem &problem, bool withOneStep, const Execution &execution)
{
    const auto costOf = [&](const Coupling &coupling) {
        return problem.toUserLevel(evaluateFromStart(problem, coupling, nullptr, execution).bestGain());
    };
    Baselines baselines{costOf(PatchedProduct(problem.x().transitions, problem.y().transitions)), {}, {}};
    if (Improver improver(problem); withOneStep)
        baselines.oneStep = costOf(*greedyCoupling(problem, improver, execution));
    return baselines;
}

} // namespace

Baselines findBaselines(const Problem &problem, bool withOneStep, const ObjectiveOptions &objective,
                        const std::stop_token &stop)
{
    const Execution execution(nullptr, stop);
    const PreparedProblem prepared(problem, execution, objective);
    if (objective.isFromStart())
        return baselinesFromStart(prepared, withOneStep, execution);
    const auto costOf = [&](Algorithm &&method) {
        method.evaluate(execution);
        return prepared.toUserLevel(method.current().evaluation->bestGain());
    };
    // The law of P⊗Q is known, so its cost needs no evaluation.
    std::vector<double> classCosts(prepared.productClassCount());
    const std::vector<double> law = prepared.productLaw();
    for (int pair = 0; pair < prepared.pairCount(); ++pair)
        if (const int productClass = prepared.productClassOf()[pair]; productClass >= 0)
            classCosts[productClass] += law[pair] * prepared.cost()[pair];

    Baselines baselines{prepared.toUserLevel(std::ranges::min(classCosts)), costOf(MarginalMethod(prepared)),
                        std::nullopt};
    if (withOneStep)
        baselines.oneStep = costOf(FixedCouplingMethod(prepared, FixedCouplingMethod::Kind::OneStep));
    return baselines;
}

} // namespace lockstep
