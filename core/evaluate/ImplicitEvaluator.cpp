#include "core/evaluate/ImplicitEvaluator.h"

#include "core/base/Numeric.h"

namespace lockstep {

namespace {

std::vector<double> classMeans(const Block &block, std::span<const double> law, std::vector<double> values)
{
    std::ranges::transform(values, law, values.begin(), std::multiplies());
    return block.classSums(values);
}

void evaluateRecurrent(const PreparedProblem &problem, const PairOperator &coupling, const Evaluation &guess,
                       bool lawIsExact, double enough, ImplicitEvaluation &result, const Execution &execution)
{
    const ImplicitBlock block(problem, coupling, true);
    const IterativeSolver solver(block, ImplicitBlock::MaxIterations, execution);
    const std::vector<double> cost = block.gather(problem.cost());
    BlockSolution solution;
    solution.values = block.gather(guess.bias);
    result.accurate &= solver.solve(cost, solution, IterativeSolver::Side::Right, enough);
    result.evaluation.isApproximate = solution.isRough;
    std::vector<double> law = block.gather(guess.law);
    if (!lawIsExact)
        result.accurate &= solver.solveLaw(law);

    Evaluation &evaluation = result.evaluation;
    evaluation.classGains = classMeans(block, law, cost);
    evaluation.residual = solution.residual;
    for (int k = 0; k < block.classCount(); ++k)
        evaluation.residual = std::max(evaluation.residual, std::abs(evaluation.classGains[k] - solution.gains[k]));
    const std::vector<double> biasMeans = classMeans(block, law, solution.values);
    std::vector<double> gain(block.size());
    for (int i = 0; i < block.size(); ++i) {
        gain[i] = evaluation.classGains[block.classOf(i)];
        solution.values[i] -= biasMeans[block.classOf(i)];
    }
    block.scatter(law, evaluation.law);
    block.scatter(gain, evaluation.gain);
    block.scatter(solution.values, evaluation.bias);
}

void evaluateTransient(const PreparedProblem &problem, const PairOperator &coupling, double enough,
                       ImplicitEvaluation &result, const Execution &execution)
{
    const ImplicitBlock block(problem, coupling, false);
    if (block.size() == 0)
        return;
    const IterativeSolver solver(block, ImplicitBlock::MaxIterations, execution);
    Evaluation &evaluation = result.evaluation;
    // `values` is still zero on the transient pairs, so (I − R)·values is minus what they pass on to.
    const auto extend = [&](std::vector<double> &values, std::vector<double> source) {
        std::vector<double> image(values.size());
        coupling.apply(values, image, execution);
        std::ranges::transform(source, block.gather(image), source.begin(), std::minus());
        BlockSolution solution;
        result.accurate &= solver.solve(source, solution, IterativeSolver::Side::Right, enough);
        evaluation.isApproximate |= solution.isRough;
        evaluation.residual = std::max(evaluation.residual, transientResidual(solution));
        block.scatter(solution.values, values);
    };
    if (evaluation.classGains.size() == 1)
        std::ranges::fill(evaluation.gain, evaluation.classGains.front());
    else
        extend(evaluation.gain, std::vector<double>(block.size()));
    std::vector<double> excess = block.gather(problem.cost());
    std::ranges::transform(excess, block.gather(evaluation.gain), excess.begin(), std::minus());
    extend(evaluation.bias, std::move(excess));
}

} // namespace

ImplicitEvaluation evaluateImplicit(const PreparedProblem &problem, const PairOperator &coupling,
                                    const Evaluation &guess, bool lawIsExact, const Execution &execution, double enough)
{
    ImplicitEvaluation result;
    Evaluation &evaluation = result.evaluation;
    evaluation.classOf = problem.productClassOf();
    for (std::vector<double> *values : {&evaluation.gain, &evaluation.bias, &evaluation.law})
        values->resize(problem.pairCount());
    evaluateRecurrent(problem, coupling, guess, lawIsExact, enough, result, execution);
    evaluateTransient(problem, coupling, enough, result, execution);
    if (!std::isfinite(largestMagnitude(evaluation.bias)) || !std::isfinite(largestMagnitude(evaluation.gain))) {
        std::ranges::fill(evaluation.bias, 0.0);
        std::ranges::replace_if(evaluation.gain, [](double gain) { return !std::isfinite(gain); }, 0.0);
        evaluation.residual = problem.costSpan();
        result.accurate = false;
    }
    evaluation.chooseBestClass();
    return result;
}

} // namespace lockstep
