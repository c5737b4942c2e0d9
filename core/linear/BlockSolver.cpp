#include "core/linear/BlockSolver.h"

#include "core/base/Numeric.h"
#include "core/linear/FrontalReduction.h"
#include "core/linear/StateReduction.h"
#include <array>

namespace lockstep {

namespace {

constexpr int UsualIterations = 300;
constexpr int PersistentIterations = 5000;
constexpr double MostOperations = 2e12; // about an hour

/// A few steps of the chain show roughly where its mass gathers.
int likelyHeaviestState(const SparseBlock &block, const Execution &execution)
{
    constexpr double LeastLeaving = 1e-30; // a state that never leaves has no outflow, and 0/0 must be 0
    std::vector<double> law(block.size(), 1.0);
    std::vector<double> outflow(block.size());
    for (int step = 0; step < 8; ++step) {
        block.applyTransposed(law, outflow, execution);
        for (int i = 0; i < block.size(); ++i)
            law[i] -= 0.5 * outflow[i] / std::max(block.leaving()[i], LeastLeaving);
    }
    return indexOfLargest(law);
}

void moveToEnd(std::vector<int> &order, int state)
{
    std::erase(order, state);
    order.push_back(state);
}

} // namespace

BlockSolver::BlockSolver(const SparseBlock &block, const Execution &execution, int directSize)
    : m_block(block), m_execution(execution)
{
    if (block.size() <= directSize)
        fallBackToElimination();
}

BlockSolver::BlockSolver(const SparseBlock &block, const Execution &execution, EliminationPlan plan)
    : m_block(block), m_execution(execution), m_plan(std::move(plan))
{
    eliminate();
}

void BlockSolver::skipTo(Stage stage)
{
    if (stage == Stage::Direct)
        fallBackToElimination();
    else if (!isDirect())
        m_stage = stage;
}

BlockSolution BlockSolver::solve(std::span<const double> rhs, std::vector<double> guess, double enough)
{
    BlockSolution solution;
    solution.values = std::move(guess);
    while (!isDirect())
        if (iterativeSolver(m_execution).solve(rhs, solution, IterativeSolver::Side::Right, enough) || !escalate())
            return solution;
    return solveDirectly(rhs);
}

BlockSolution BlockSolver::visits(std::span<const double> entering)
{
    BlockSolution solution;
    while (!isDirect())
        if (iterativeSolver(m_execution).solve(entering, solution, IterativeSolver::Side::Left) || !escalate())
            return solution;
    solution = {{entering.begin(), entering.end()}, {}};
    m_factors->solveTransposed(solution.values, m_execution);
    return solution;
}

std::vector<double> BlockSolver::stationaryLaw(std::vector<double> guess)
{
    while (!isDirect())
        if (iterativeSolver(m_execution).solveLaw(guess) || !escalate())
            return guess;
    return m_directLaw;
}

std::pair<BlockSolution, std::vector<double>>
BlockSolver::solveWithLaw(std::span<const double> rhs, std::vector<double> guess, std::vector<double> lawGuess)
{
    std::pair result(BlockSolution{std::move(guess), {}}, std::move(lawGuess));
    std::array isSolved{false, false};
    while (!isDirect()) {
        m_execution.runBoth(
            [&](const Execution &alone) {
                isSolved[0] = isSolved[0] || iterativeSolver(alone).solveLaw(result.second);
            },
            [&](const Execution &alone) {
                isSolved[1] = isSolved[1] || iterativeSolver(alone).solve(rhs, result.first);
            });
        if ((isSolved[0] && isSolved[1]) || !escalate())
            return result;
    }
    return {solveDirectly(rhs), m_directLaw};
}

bool BlockSolver::fallBackToElimination()
{
    if (isDirect() || plan().time() > MostOperations)
        return false;
    eliminate();
    return true;
}

IterativeSolver BlockSolver::iterativeSolver(const Execution &execution) const
{
    return {m_block, m_stage == Stage::Krylov ? UsualIterations : PersistentIterations, execution};
}

bool BlockSolver::escalate()
{
    const double iterationCost = 2.0 * static_cast<double>(m_block.moveCount()) + 20.0 * m_block.size();
    if (m_stage == Stage::Persistent || plan().time() < iterationCost * PersistentIterations / 4)
        return fallBackToElimination();
    m_stage = Stage::Persistent;
    return true;
}

const EliminationPlan &BlockSolver::plan()
{
    if (!m_plan)
        m_plan = planElimination(m_block.moves(), m_execution);
    return *m_plan;
}

void BlockSolver::factorIn(std::vector<int> order)
{
    m_factors.reset(); // before the new ones take their room
    if (plan().suitsFronts())
        m_factors = std::make_unique<FrontalReduction>(m_block, order, m_execution);
    else
        m_factors = std::make_unique<StateReduction>(m_block, std::move(order), m_execution);
    if (m_block.classCount() > 0)
        m_directLaw = m_factors->stationaryLaw(m_execution);
}

void BlockSolver::eliminate()
{
    plan().requireRoom(plan().bytes());
    m_stage = Stage::Direct;
    std::vector<int> order = plan().order;
    if (m_block.classCount() == 0) {
        factorIn(std::move(order));
        return;
    }
    // The bias is the excess cost until the last state is reached. If that is rare, the sum cancels.
    constexpr double TooRare = 1e-3; // beside the heaviest state: at most three digits are lost
    moveToEnd(order, likelyHeaviestState(m_block, m_execution));
    factorIn(order);
    if (const int heaviest = indexOfLargest(m_directLaw); m_directLaw[order.back()] < TooRare * m_directLaw[heaviest]) {
        moveToEnd(order, heaviest);
        factorIn(order);
    }
}

BlockSolution BlockSolver::solveDirectly(std::span<const double> rhs) const
{
    const int size = m_block.size();
    const bool closed = m_block.classCount() > 0;
    BlockSolution solution;
    solution.values.resize(size);
    if (closed)
        solution.gains = {dot(m_directLaw, rhs)};
    // A second pass spreads the rounding that the first leaves in the last state's equation.
    std::vector<double> residual(size);
    for (int pass = 0; pass < (closed ? 2 : 1); ++pass) {
        m_block.apply(solution.values, residual, m_execution);
        for (int i = 0; i < size; ++i)
            residual[i] = rhs[i] - (closed ? solution.gains.front() : 0) - residual[i];
        if (pass > 0) {
            const double mean = dot(m_directLaw, residual);
            for (double &value : residual)
                value -= mean;
        }
        m_factors->solve(residual, m_execution);
        std::ranges::transform(solution.values, residual, solution.values.begin(), std::plus());
    }
    return solution;
}

} // namespace lockstep
