#include "core/precise/QuadSolver.h"

#include "core/base/MemoryAllowance.h"
#include "core/base/Numeric.h"
#include <utility>

namespace lockstep {
namespace {

// Each is about half a minute.
constexpr double MostOperations = 3e10;
constexpr double MostWideOperations = 4e8;

Quad largestOf(std::span<const Quad> values)
{
    Quad largest = 0;
    for (const Quad value : values)
        largest = std::max(largest, magnitudeOf(value));
    return largest;
}

} // namespace

QuadSolver::QuadSolver(QuadBlock block, const SparseBlock &rounded, const Execution &execution)
    : m_block(std::move(block)), m_execution(execution), m_plan(planElimination(rounded.moves(), execution))
{
    constexpr double BytesPerEntry = 2 * (2 * sizeof(int) + sizeof(double) + sizeof(Quad)); // growing vectors double
    constexpr double SurelyFits = 1e7;
    if (const double bytes = BytesPerEntry * m_plan.entries; bytes > SurelyFits && bytes > execution.memory().bytes())
        m_plan.operations = Infinity;
    if (m_plan.operations <= MostOperations)
        m_narrow.emplace(rounded, execution, m_plan);
}

std::optional<QuadSolver::Result> QuadSolver::solve(std::span<const Quad> rhs)
{
    if (std::optional<Result> result = m_narrow && !m_factors ? refine(rhs) : std::nullopt)
        return result;
    return m_plan.operations <= MostWideOperations ? std::optional(eliminate(rhs)) : std::nullopt;
}

std::optional<QuadSolver::Result> QuadSolver::refine(std::span<const Quad> rhs)
{
    constexpr int MostPasses = 30;
    constexpr double Rounding = 256 * QuadEpsilon; // of a long row's sum, beside the largest value
    Result result{std::vector<Quad>(rhs.size())};
    std::vector<double> residual(rhs.size());
    double before = Infinity;
    for (int pass = 0; pass < MostPasses; ++pass) {
        for (int i = 0; i < m_block.size(); ++i) {
            m_execution.checkStop();
            const Quad own = result.values[i];
            Quad error = rhs[i] - result.gain - m_block.exitChances[i] * own;
            m_block.forEachMove(i, [&](int target, Quad chance) { error += chance * (result.values[target] - own); });
            residual[i] = static_cast<double>(error);
        }
        const double size = largestMagnitude(residual);
        if (size <= Rounding * (largestOf(rhs) + largestOf(result.values)))
            return result;
        if (!(size < std::exchange(before, size) / 2))
            break;
        const BlockSolution correction = m_narrow->solve(residual);
        result.gain += sum(correction.gains);
        std::ranges::transform(result.values, correction.values, result.values.begin(), std::plus());
    }
    return std::nullopt;
}

QuadSolver::Result QuadSolver::eliminate(std::span<const Quad> rhs)
{
    if (!m_factors) {
        if (m_block.isClosed) { // the last state's equation gets the others' rounding, divided by its mass
            const int heaviest = indexOfLargest(stationaryLaw());
            std::erase(m_plan.order, heaviest);
            m_plan.order.push_back(heaviest);
        }
        m_plan.requireRoom(2 * m_plan.rowBytes()); // for the width
        m_factors.emplace(m_block, m_plan.order, m_execution);
    }
    Result result{{rhs.begin(), rhs.end()}};
    if (m_block.isClosed)
        result.gain =
            std::inner_product(rhs.begin(), rhs.end(), m_factors->stationaryLaw(m_execution).begin(), Quad(0));
    for (Quad &value : result.values)
        value -= result.gain;
    m_factors->solve(result.values, m_execution);
    return result;
}

} // namespace lockstep
