#include "core/evaluate/ImplicitEvaluator.h"

#include "core/base/Numeric.h"
#include "core/linear/IterativeSolver.h"

namespace lockstep {

namespace {

constexpr int MaxIterations = 4000;

/// All the recurrent pairs of a coupling, or all the transient ones.
class ImplicitBlock final : public Block {
public:
    ImplicitBlock(const PreparedProblem &problem, const PairOperator &coupling, bool recurrent)
        : m_coupling(coupling), m_pairCount(problem.pairCount())
    {
        m_classCount = recurrent ? problem.productClassCount() : 0;
        for (int pair = 0; pair < m_pairCount; ++pair) {
            if ((problem.productClassOf()[pair] >= 0) != recurrent)
                continue;
            m_pairs.push_back(pair);
            m_leaving.push_back(coupling.leaving(pair));
            if (m_classCount > 1)
                m_classOf.push_back(problem.productClassOf()[pair]);
        }
    }

    void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const override
    {
        applyWith(&PairOperator::apply, in, out, execution);
    }

    void applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const override
    {
        applyWith(&PairOperator::applyTransposed, in, out, execution);
    }

    std::vector<double> gather(std::span<const double> all) const
    {
        std::vector<double> part(all.empty() ? 0 : m_pairs.size());
        for (std::size_t i = 0; i < part.size(); ++i)
            part[i] = all[m_pairs[i]];
        return part;
    }

    void scatter(std::span<const double> part, std::span<double> all) const
    {
        for (int i = 0; i < size(); ++i)
            all[m_pairs[i]] = part[i];
    }

private:
    template <typename Product>
    void applyWith(Product product, std::span<const double> in, std::span<double> out, const Execution &execution) const
    {
        if (size() == m_pairCount) {
            (m_coupling.*product)(in, out, execution);
            return;
        }
        m_allIn.resize(m_pairCount);
        m_allOut.resize(m_pairCount);
        scatter(in, m_allIn);
        (m_coupling.*product)(m_allIn, m_allOut, execution);
        std::ranges::copy(gather(m_allOut), out.begin());
    }

    const PairOperator &m_coupling;
    int m_pairCount;
    std::vector<int> m_pairs;
    mutable std::vector<double> m_allIn;
    mutable std::vector<double> m_allOut;
};

std::vector<double> classMeans(const Block &block, std::span<const double> law, std::vector<double> values)
{
    std::ranges::transform(values, law, values.begin(), std::multiplies());
    return block.classSums(values);
}

void evaluateRecurrent(const PreparedProblem &problem, const PairOperator &coupling, const Evaluation &guess,
                       bool lawIsExact, ImplicitEvaluation &result, const Execution &execution)
{
    const ImplicitBlock block(problem, coupling, true);
    const IterativeSolver solver(block, nullptr, MaxIterations, execution);
    const std::vector<double> cost = block.gather(problem.cost());
    BlockSolution solution;
    solution.values = block.gather(guess.bias);
    result.accurate &= solver.solve(cost, solution);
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

void evaluateTransient(const PreparedProblem &problem, const PairOperator &coupling, ImplicitEvaluation &result,
                       const Execution &execution)
{
    const ImplicitBlock block(problem, coupling, false);
    if (block.size() == 0)
        return;
    const IterativeSolver solver(block, nullptr, MaxIterations, execution);
    Evaluation &evaluation = result.evaluation;
    // `values` is still zero on the transient pairs, so (I − R)·values is minus what they pass on to.
    const auto extend = [&](std::vector<double> &values, std::vector<double> source) {
        std::vector<double> image(values.size());
        coupling.apply(values, image, execution);
        std::ranges::transform(source, block.gather(image), source.begin(), std::minus());
        BlockSolution solution;
        result.accurate &= solver.solve(source, solution);
        evaluation.residual = std::max(evaluation.residual, solution.residual);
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
                                    const Evaluation &guess, bool lawIsExact, const Execution &execution)
{
    ImplicitEvaluation result;
    Evaluation &evaluation = result.evaluation;
    evaluation.classOf = problem.productClassOf();
    for (std::vector<double> *values : {&evaluation.gain, &evaluation.bias, &evaluation.law})
        values->resize(problem.pairCount());
    evaluateRecurrent(problem, coupling, guess, lawIsExact, result, execution);
    evaluateTransient(problem, coupling, result, execution);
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
