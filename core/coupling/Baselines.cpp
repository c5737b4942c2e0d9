#include "core/coupling/Baselines.h"

#include "core/base/Numeric.h"
#include "core/coupling/BaselineMethods.h"

namespace lockstep {

Baselines findBaselines(const Problem &problem, bool withOneStep, const std::stop_token &stop)
{
    const Execution execution(nullptr, stop);
    const Model model(problem, execution);
    const auto costOf = [&](Algorithm &&method) {
        method.evaluate(execution);
        return model.toUserLevel(method.current().evaluation->bestGain());
    };
    // The law of P⊗Q is known, so its cost needs no evaluation.
    std::vector<double> classCosts(model.productClassCount());
    const std::vector<double> law = model.productLaw();
    for (int pair = 0; pair < model.pairCount(); ++pair)
        if (const int productClass = model.productClassOf()[pair]; productClass >= 0)
            classCosts[productClass] += law[pair] * model.cost()[pair];

    Baselines baselines{model.toUserLevel(std::ranges::min(classCosts)), costOf(MarginalMethod(model)), std::nullopt};
    if (withOneStep)
        baselines.oneStep = costOf(FixedCouplingMethod(model, FixedCouplingMethod::Kind::OneStep));
    return baselines;
}

} // namespace lockstep
