#include "core/linear/IterativeSolver.h"

#include "core/base/Numeric.h"

#include "core/linear/GaussSeidel.h"
#include <utility>

namespace lockstep {

namespace {

constexpr int MaxRefinements = 6;
/// The residual sought, relative to the equations' size: about 100 ε, which the rounding of a long row's sum allows.
constexpr double TargetResidual = 2e-14;
/// Large values may add their own rounding to the target, up to the share that Certificate allows of a gap.
constexpr double LoosestResidual = 1e-9;
/// A solution that stops falling within two digits of the target is as good as a costlier method would make it.
constexpr double AcceptableExcess = 100;

/// What to ask of one correction: a little more than is missing, at least one digit, and no more than doubles hold.
double reductionFor(double excess)
{
    return std::clamp(0.25 / excess, 1e-15, 0.1);
}

/// By how much the error must have fallen for another round to be worth it. A run that used up its iterations was
/// slow, so only a fall of six digits earns it another.
double fallWorthRepeating(const KrylovOutcome &outcome)
{
    return outcome.converged ? 2 : 1e6;
}

/// Corrects until the error meets its target or stops falling. `measure` returns error / target.
template <typename Measure, typename Correct>
bool refine(int iterationBudget, double excess, Measure measure, Correct correct)
{
    for (int round = 0; round < MaxRefinements && excess > 1 && std::isfinite(excess); ++round) {
        const KrylovOutcome outcome = correct({reductionFor(excess), iterationBudget});
        const double before = std::exchange(excess, measure());
        if (excess > before / fallWorthRepeating(outcome))
            break;
    }
    return excess <= AcceptableExcess;
}

} // namespace

double transientResidual(const BlockSolution &bias)
{
    const double size = largestMagnitude(bias.values);
    return size < Infinity ? bias.residual / std::max(size, 1.0) : bias.residual;
}

IterativeSolver::IterativeSolver(const Block &block, int maxIterations, const Execution &execution)
    : m_block(block), m_maxIterations(maxIterations), m_execution(execution), m_inverseDiagonal(block.size(), 1.0),
      m_classSizes(block.classSums(m_inverseDiagonal))
{
    for (int i = 0; i < block.size(); ++i)
        m_inverseDiagonal[i] = block.leaving()[i] > 0 ? 1 / block.leaving()[i] : 1;
    m_rankOneWeights = block.classSums(m_inverseDiagonal);
    for (double &weight : m_rankOneWeights)
        weight = 1 / weight;
}

bool IterativeSolver::solve(std::span<const double> rhs, BlockSolution &solution, Side side, double enough) const
{
    solution.isRough = false;
    const int size = m_block.size();
    std::vector<double> &values = solution.values;
    values.resize(size);
    solution.gains.assign(m_block.classCount(), 0.0);
    std::vector<double> residual(size);
    std::vector<double> correction(size);
    const double rhsSize = largestMagnitude(rhs);

    const auto removeClassMeans = [&](std::span<double> from) {
        std::vector<double> negatedMeans = m_block.classSums(from);
        for (std::size_t k = 0; k < negatedMeans.size(); ++k)
            negatedMeans[k] /= -m_classSizes[k];
        addPerClass(negatedMeans, from);
        return negatedMeans;
    };
    const auto measure = [&] {
        removeClassMeans(values);
        multiply(side, values, residual);
        double rounding = 0;
        for (int i = 0; i < size; ++i) {
            residual[i] = rhs[i] - residual[i];
            rounding = std::max(rounding, m_block.leaving()[i] * std::abs(values[i]));
        }
        // Two passes, since a plain sum of a million terms is itself too rough.
        const std::vector<double> rough = removeClassMeans(residual);
        const std::vector<double> fine = removeClassMeans(residual);
        for (std::size_t k = 0; k < rough.size(); ++k)
            solution.gains[k] = -(rough[k] + fine[k]);
        solution.residual = largestMagnitude(residual);
        // A runaway solution must not excuse its own residual.
        constexpr double RoundingOfRow = 8 * Epsilon; // of the largest term in a row of (I − R)·values
        const double target = std::min(TargetResidual * rhsSize + RoundingOfRow * rounding, LoosestResidual * rhsSize);
        return solution.residual == 0 ? 0 : solution.residual / target;
    };
    // A guess that is much worse than none is dropped.
    double excess = measure();
    if (rhsSize == 0 || !std::isfinite(excess) || solution.residual > 100 * rhsSize) {
        std::ranges::fill(values, 0.0);
        excess = measure();
    }
    const auto correct = [&](const KrylovGoal &goal) {
        const KrylovOutcome outcome = solveCorrection(side, residual, correction, goal);
        for (int i = 0; i < size; ++i)
            values[i] += correction[i];
        return outcome;
    };
    constexpr double WorthFinishing = 1000; // a few more digits cost less than another round of policy iteration
    if (enough * excess <= WorthFinishing)
        return refine(m_maxIterations, excess, measure, correct);
    solution.isRough = true;
    const KrylovOutcome outcome = correct({enough, m_maxIterations});
    return std::isfinite(measure()) && outcome.converged;
}

bool IterativeSolver::solveLaw(std::vector<double> &law) const
{
    const int size = m_block.size();
    std::vector<double> residual(size);
    std::vector<double> correction(size);
    const auto measure = [&] {
        for (double &mass : law)
            mass = std::max(mass, 0.0);
        const std::vector<double> totals = m_block.classSums(law);
        for (int i = 0; i < size; ++i)
            law[i] /= totals[m_block.classOf(i)];
        m_block.applyTransposed(law, residual, m_execution);
        double imbalance = 0;
        for (double &value : residual) {
            imbalance += std::abs(value);
            value = -value;
        }
        return imbalance == 0 ? 0 : imbalance / (TargetResidual * dot(law, m_block.leaving()));
    };
    double excess = std::ssize(law) == size ? measure() : Infinity;
    if (!std::isfinite(excess)) {
        law = m_inverseDiagonal;
        excess = measure();
    }
    return refine(m_maxIterations, excess, measure, [&](const KrylovGoal &goal) {
        const KrylovOutcome outcome = solveCorrection(Side::Left, residual, correction, goal);
        for (int i = 0; i < size; ++i)
            law[i] += correction[i];
        return outcome;
    });
}

void IterativeSolver::multiply(Side side, std::span<const double> in, std::span<double> out) const
{
    if (side == Side::Right)
        m_block.apply(in, out, m_execution);
    else
        m_block.applyTransposed(in, out, m_execution);
}

KrylovOutcome IterativeSolver::solveCorrection(Side side, std::span<const double> residual,
                                               std::span<double> correction, const KrylovGoal &goal) const
{
    if (const auto *const sparse = dynamic_cast<const SparseBlock *>(&m_block); sparse && sparse->size() > 1) {
        const GaussSeidel sweeps(*sparse, side == Side::Left, m_execution);
        std::vector rhs(residual.begin(), residual.end());
        sweeps.enter(rhs);
        const double weight = m_rankOneWeights.empty() ? 0 : m_rankOneWeights.front();
        const auto matrix = [&](std::span<const double> in, std::span<double> out) { sweeps.apply(in, out, weight); };
        const KrylovOutcome outcome = solveBiCgStab(matrix, rhs, correction, goal, m_execution);
        sweeps.leave(correction);
        return outcome;
    }
    std::vector<double> scaled(residual.size());
    const auto precondition = [&](std::span<const double> in) {
        if (side == Side::Left || !m_block.precondition(in, scaled, m_execution))
            std::ranges::transform(in, m_inverseDiagonal, scaled.begin(), std::multiplies());
    };
    const auto matrix = [&](std::span<const double> in, std::span<double> out) {
        precondition(in);
        multiply(side, scaled, out);
        addPerClass(rankOneTerm(scaled), out);
    };
    const KrylovOutcome outcome = solveBiCgStab(matrix, residual, correction, goal, m_execution);
    precondition(correction);
    std::ranges::copy(scaled, correction.begin());
    return outcome;
}

std::vector<double> IterativeSolver::rankOneTerm(std::span<const double> values) const
{
    std::vector<double> term = m_block.classSums(values);
    std::ranges::transform(term, m_rankOneWeights, term.begin(), std::multiplies());
    return term;
}

void IterativeSolver::addPerClass(std::span<const double> amounts, std::span<double> values) const
{
    if (amounts.size() == 1) {
        const double amount = amounts.front();
        for (double &value : values)
            value += amount;
    } else if (!amounts.empty()) {
        for (int i = 0; i < m_block.size(); ++i)
            values[i] += amounts[m_block.classOf(i)];
    }
}

} // namespace lockstep
