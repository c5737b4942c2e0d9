#include "core/evaluate/IndependentEvaluator.h"

#include "core/base/EigenViews.h"
#include "core/base/Numeric.h"
#include "core/evaluate/ImplicitEvaluator.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/linear/BlockSolver.h"

namespace lockstep {

namespace {

/// I − P, with the diagonal summed from the other entries and stored first in each row.
SparseMatrix generatorOf(const SparseMatrix &transitions)
{
    SparseMatrix generator;
    for (int state = 0; state < transitions.size(); ++state) {
        generator.append(state, 0);
        transitions.forEachIn(state, [&](int target, double probability) {
            if (target != state) {
                generator.append(target, -probability);
                generator.values[generator.starts[state]] += probability;
            }
        });
        generator.endRow();
    }
    return generator;
}

/// With A = I − P and B = I − Q, and a vector shaped as the matrix H: (I − P⊗Q)H = AH + (H − AH)Bᵀ.
class KroneckerOperator final : public PairOperator {
public:
    explicit KroneckerOperator(const PreparedProblem &problem)
        : m_a(generatorOf(problem.x().transitions)), m_b(generatorOf(problem.y().transitions)),
          m_aTransposed(m_a.transposed()), m_bTransposed(m_b.transposed())
    {
    }

    void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const override
    {
        multiply(m_a, m_b, in, out, execution);
    }

    void applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const override
    {
        multiply(m_aTransposed, m_bTransposed, in, out, execution);
    }

    double leaving(int pair) const override
    {
        const double a = m_a.valuesOf(pair / m_b.size()).front();
        const double b = m_b.valuesOf(pair % m_b.size()).front();
        return a + (1 - a) * b;
    }

private:
    static void multiply(const SparseMatrix &a, const SparseMatrix &b, std::span<const double> in,
                         std::span<double> out, const Execution &execution)
    {
        const std::size_t n = b.size();
        const double work = static_cast<double>(a.values.size() * n) + static_cast<double>(b.values.size()) * a.size();
        execution.forEachRange(a.size(), std::max(grainFor(a.size(), work), 4), [&](int begin, int end, int) {
            // Four rows at a time share each pass over B, whose short rows would otherwise cost more than its entries.
            Eigen::Matrix4Xd moved = Eigen::Matrix4Xd::Zero(4, b.size());
            for (int first = begin; first < end; first += 4) {
                const int count = std::min(4, end - first);
                for (int k = 0; k < count; ++k) {
                    const std::span<double> row = out.subspan((first + k) * n, n);
                    std::ranges::fill(row, 0.0);
                    a.forEachIn(first + k, [&](int target, double rate) {
                        mutableView(row) += rate * view(in.subspan(target * n, n));
                    });
                    moved.row(k) = view(in.subspan((first + k) * n, n)) - view(row);
                }
                for (int y = 0; y < b.size(); ++y) {
                    Eigen::Vector4d total = Eigen::Vector4d::Zero();
                    b.forEachIn(y, [&](int target, double rate) { total += rate * moved.col(target); });
                    for (int k = 0; k < count; ++k)
                        out[(first + k) * n + y] += total[k];
                }
            }
        });
    }

    SparseMatrix m_a;
    SparseMatrix m_b;
    SparseMatrix m_aTransposed;
    SparseMatrix m_bTransposed;
};

Evaluation evaluateWrittenOut(const PreparedProblem &problem, const Execution &execution)
{
    const int n = problem.ySize();
    SparseMatrix product;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        execution.checkStop();
        problem.x().transitions.forEachIn(pair / n, [&](int x, double p) {
            problem.y().transitions.forEachIn(pair % n, [&](int y, double q) { product.append(x * n + y, p * q); });
        });
        product.endRow();
    }
    Evaluation guess;
    guess.law = problem.productLaw();
    return evaluateSparse(product, problem.cost(), {.guess = &guess}, execution);
}

} // namespace

Evaluation evaluateIndependent(const PreparedProblem &problem, const Execution &execution)
{
    if (problem.pairCount() <= BlockSolver::DefaultDirectSize)
        return evaluateWrittenOut(problem, execution);
    Evaluation guess;
    guess.law = problem.productLaw();
    ImplicitEvaluation result = evaluateImplicit(problem, KroneckerOperator(problem), guess, true, execution);

    // A rough bias is still a sound start for policy iteration, so a huge product is not worth forming.
    constexpr std::size_t MostEntries = 4'000'000;
    if (!result.accurate
        && problem.x().transitions.values.size() * problem.y().transitions.values.size() <= MostEntries)
        return evaluateWrittenOut(problem, execution);
    return std::move(result.evaluation);
}

} // namespace lockstep
