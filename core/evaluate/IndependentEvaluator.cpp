#include "core/evaluate/IndependentEvaluator.h"

#include "core/evaluate/ImplicitEvaluator.h"
#include "core/evaluate/KroneckerOperator.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/linear/BlockSolver.h"
#include "core/linear/Components.h"

namespace lockstep {

namespace {

Evaluation evaluateWrittenOut(const PreparedProblem &problem, const Execution &execution)
{
    const int n = problem.ySize();
    SparseMatrix product;
    product.starts.reserve(problem.pairCount() + 1);
    product.columns.reserve(static_cast<std::size_t>(problem.moveCount()));
    product.values.reserve(static_cast<std::size_t>(problem.moveCount()));
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        execution.checkStop();
        problem.x().transitions.forEachIn(pair / n, [&](int x, double p) {
            problem.y().transitions.forEachIn(pair % n, [&](int y, double q) { product.append(x * n + y, p * q); });
        });
        product.endRow();
    }
    Evaluation guess;
    guess.law = problem.productLaw();
    const std::vector<int> order = pairsFromTheEnd(problem.x().transitions, problem.y().transitions);
    return evaluateSparse(product, problem.cost(), {.guess = &guess, .searchOrder = order}, execution);
}

} // namespace

Evaluation evaluateIndependent(const PreparedProblem &problem, const Execution &execution)
{
    if (problem.pairCount() <= BlockSolver::DefaultDirectSize)
        return evaluateWrittenOut(problem, execution);
    // With many classes, most pairs are solved alone or among a few, and the product may be hardly larger than a later
    // coupling.
    constexpr double MostMovesForEachEntry = 2;
    const KroneckerOperator product(problem.x().transitions, problem.y().transitions);
    if (product.movesOn() && problem.hasTransientPairs()
        && problem.moveCount() <= MostMovesForEachEntry * problem.vertexEntryCount())
        return evaluateWrittenOut(problem, execution);
    Evaluation guess;
    guess.law = problem.productLaw();
    ImplicitEvaluation result = evaluateImplicit(problem, product, guess, true, execution);

    // A rough bias is still a sound start for policy iteration, so a huge product is not worth forming.
    constexpr std::size_t MostEntries = 4'000'000;
    if (!result.accurate
        && problem.x().transitions.values.size() * problem.y().transitions.values.size() <= MostEntries)
        return evaluateWrittenOut(problem, execution);
    return std::move(result.evaluation);
}

} // namespace lockstep
