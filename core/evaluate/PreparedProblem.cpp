#include "core/evaluate/PreparedProblem.h"

#include "core/base/Numeric.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Posing.h"

namespace lockstep {

namespace {

/// Of the magnitudes that are not 0, ascending. They are all under 2.
std::vector<double> largestOfEachExponent(std::span<const double> values)
{
    constexpr int LeastExponent = std::numeric_limits<double>::min_exponent - std::numeric_limits<double>::digits;
    std::vector<double> largest(2 - LeastExponent);
    for (const double value : values) {
        if (value != 0) {
            double &size = largest[std::ilogb(value) - LeastExponent];
            size = std::max(size, std::abs(value));
        }
    }
    std::erase(largest, 0.0);
    return largest;
}

} // namespace

PreparedProblem::PreparedProblem(const Problem &problem, const Execution &execution, ObjectiveOptions objective,
                                 bool keepsDust)
    : m_objective(std::move(objective))
{
    const auto prepare = keepsDust || m_objective.isFromStart()
        ? [](const SparseMatrix &moves, const Execution &how) { return analyseChain(moves, how); }
        : sweepDust;
    m_x = prepare(problem.x().transitions(), execution);
    m_y = prepare(problem.y().transitions(), execution);
    if (m_objective.isFromStart()) {
        m_xStart = startOf(problem.x(), m_x, m_objective.x, m_objective.kind);
        m_yStart = startOf(problem.y(), m_y, m_objective.y, m_objective.kind);
    }
    if (descriptionOf(m_objective.kind).hasHorizon) {
        const int steps = m_objective.horizon = horizonFor(problem.x(), problem.y(), m_objective);
        m_schedules = std::make_shared<std::array<Schedule, 2>>(
            std::array{Schedule(problem.x(), m_xStart.masses, steps), Schedule(problem.y(), m_yStart.masses, steps)});
    }
    findProductClasses();
    execution.checkStop();
    normaliseCost(problem.cost().values());
}

PreparedProblem PreparedProblem::withCost(std::span<const double> cost) const
{
    PreparedProblem other = *this;
    other.m_isMadeByWithCost = true;
    other.normaliseCost(cost);
    return other;
}

void PreparedProblem::findProductClasses()
{
    m_productClassOf.assign(pairCount(), -1);
    for (const ClosedClass &xClass : m_x.structure.closedClasses) {
        for (const ClosedClass &yClass : m_y.structure.closedClasses) {
            const int phases = std::gcd(xClass.period, yClass.period);
            for (const int x : xClass.states) {
                for (const int y : yClass.states) {
                    const int lead = m_x.structure.phaseOf[x] + yClass.period - m_y.structure.phaseOf[y];
                    m_productClassOf[x * ySize() + y] = m_productClassCount + lead % phases;
                }
            }
            m_productClassCount += phases;
        }
    }
    m_hasTransientPairs = std::ranges::min(m_productClassOf) < 0;
}

void PreparedProblem::normaliseCost(std::span<const double> cost)
{
    // The shift never makes an entry larger, and a power of two scales without rounding.
    auto [least, greatest] = std::ranges::minmax(cost);
    if (descriptionOf(m_objective.kind).settles) // a shift would be paid for ever
        least = 0;
    m_shift = std::clamp(0.0, least, greatest);
    m_unit = greatest > least ? std::scalbn(1.0, std::ilogb(greatest - least)) : 1;
    m_costSpan = m_smallestCost = (greatest - least) / m_unit;
    m_cost.clear();
    m_cost.reserve(cost.size());
    for (const double value : cost) {
        m_cost.push_back((value - m_shift) / m_unit);
        if (m_cost.back() != 0)
            m_smallestCost = std::min(m_smallestCost, std::abs(m_cost.back()));
    }
    m_costSizes = m_costSpan > ForbiddenRatio * m_smallestCost ? largestOfEachExponent(m_cost) : std::vector<double>();
}

double PreparedProblem::moveCount() const
{
    return static_cast<double>(m_x.transitions.values.size()) * static_cast<double>(m_y.transitions.values.size());
}

double PreparedProblem::vertexEntryCount() const
{
    return static_cast<double>(m_x.transitions.values.size()) * ySize()
        + static_cast<double>(m_y.transitions.values.size()) * xSize() - pairCount();
}

std::vector<double> PreparedProblem::leastInEachClass(std::span<const double> values) const
{
    std::vector<double> least(m_productClassCount, std::numeric_limits<double>::infinity());
    for (int pair = 0; pair < pairCount(); ++pair)
        if (const int productClass = m_productClassOf[pair]; productClass >= 0)
            least[productClass] = std::min(least[productClass], values[pair]);
    return least;
}

std::vector<double> PreparedProblem::productLaw() const
{
    std::vector<double> law(pairCount());
    for (int x = 0; x < xSize(); ++x) {
        for (int y = 0; y < ySize(); ++y) {
            if (m_productClassOf[x * ySize() + y] < 0)
                continue;
            const int phases = std::gcd(m_x.structure.closedClasses[m_x.structure.closedClassOf[x]].period,
                                        m_y.structure.closedClasses[m_y.structure.closedClassOf[y]].period);
            law[x * ySize() + y] = phases * m_x.stationary[x] * m_y.stationary[y];
        }
    }
    return law;
}

std::vector<double> PreparedProblem::independentClassCosts() const
{
    const std::vector<double> law = productLaw();
    std::vector<double> costs(m_productClassCount);
    for (int pair = 0; pair < pairCount(); ++pair)
        if (m_productClassOf[pair] >= 0)
            costs[m_productClassOf[pair]] += law[pair] * m_cost[pair];
    return costs;
}

double PreparedProblem::costScaleAt(double gain) const
{
    return std::max(std::abs(gain), m_smallestCost);
}

double PreparedProblem::spanInPlayAt(double gain) const
{
    const double scale = costScaleAt(gain);
    const auto forbidden = std::ranges::upper_bound(m_costSizes, ForbiddenRatio * scale);
    // The smallest cost is never forbidden, so there is a size before the first that is.
    return forbidden == m_costSizes.end() ? m_costSpan : std::max(scale, *std::prev(forbidden));
}

double PreparedProblem::spanPaidBy(const Evaluation &evaluation) const
{
    double paid = 0;
    for (std::size_t pair = 0; pair < evaluation.law.size() && !m_costSizes.empty(); ++pair)
        if (evaluation.classOf[pair] == evaluation.bestClass)
            paid += evaluation.law[pair] * std::abs(m_cost[pair]);
    return spanInPlayAt(std::max(paid, std::abs(evaluation.bestGain())));
}

Evaluation PreparedProblem::toUserUnits(Evaluation evaluation) const
{
    for (double &gain : evaluation.gain)
        gain = toUserLevel(gain);
    for (double &gain : evaluation.classGains)
        gain = toUserLevel(gain);
    for (double &cost : evaluation.stepCosts)
        cost = toUserLevel(cost);
    if (m_objective.isFromStart()) // where it serves only the solver
        evaluation.bias.clear();
    for (double &bias : evaluation.bias)
        bias = toUserDifference(bias);
    evaluation.residual = toUserDifference(evaluation.residual);
    return evaluation;
}

} // namespace lockstep
