#include "core/entropic/PowerEvaluator.h"

#include "core/base/Numeric.h"

namespace lockstep {
namespace {

/// When powers count as settled. It is under the ties of an improvement, so that they serve as an exact evaluation.
constexpr double SettledChange = 1e-12;

} // namespace

std::optional<Evaluation> evaluateByPowers(const PreparedProblem &problem, const FactoredCoupling &coupling,
                                           int mostSteps, const Execution &execution)
{
    if (problem.productClassCount() > 1)
        return std::nullopt;
    // Invariant: Rᵗc is `gain` + `power`, and the true gain is an average of it, so it lies within the residual.
    // Each power is centred before the next, which keeps rounding relative to what is left.
    Evaluation evaluation;
    evaluation.bias.resize(problem.pairCount());
    std::vector<double> power = problem.cost();
    std::vector<double> next(power.size());
    double gain = 0;
    double biasExcess = 0;
    double firstSpread = 0;
    for (int step = 0;; ++step) {
        const auto [least, greatest] = std::ranges::minmax(power);
        const double middle = std::midpoint(least, greatest);
        gain += middle;
        biasExcess += step * middle;
        for (std::size_t pair = 0; pair < power.size(); ++pair)
            evaluation.bias[pair] += power[pair] -= middle;
        evaluation.residual = (greatest - least) / 2;
        const double target = SettledChange * problem.spanInPlayAt(gain);
        if (evaluation.residual <= target)
            break;
        firstSpread = step == 0 ? evaluation.residual : firstSpread;
        const double done = std::log(evaluation.residual / firstSpread) / std::log(target / firstSpread);
        if (step == mostSteps || (step >= 10 && done * mostSteps < step / 2.0))
            return std::nullopt;
        execution.report(done);
        coupling.expect(power, next, execution);
        power.swap(next);
    }
    for (double &bias : evaluation.bias)
        bias -= biasExcess;
    evaluation.gain.assign(power.size(), gain);
    evaluation.classOf = problem.productClassOf();
    evaluation.classGains = {gain};
    return evaluation;
}

void addLawByPowers(const PreparedProblem &problem, const FactoredCoupling &coupling, std::vector<double> guess,
                    Evaluation &evaluation, const Execution &execution)
{
    constexpr int MostSteps = 200;
    std::vector<double> &law = evaluation.law = guess.empty() ? problem.productLaw() : std::move(guess);
    std::vector<double> next(law.size());
    for (int step = 0; step < MostSteps; ++step) {
        coupling.push(law, next, execution);
        normalise(next);
        const double change = std::transform_reduce(law.begin(), law.end(), next.begin(), 0.0, std::plus(),
                                                    [](double a, double b) { return std::abs(a - b); });
        law.swap(next);
        if (change <= SettledChange)
            return;
    }
    // A cost can flatten long before the law settles.
    evaluation = evaluateImplicit(problem, coupling, evaluation, false, execution).evaluation;
}

} // namespace lockstep
