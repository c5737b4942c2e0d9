#include "core/transport/LogSinkhorn.h"

#include "core/base/Numeric.h"

namespace lockstep {
namespace {

/// Stands in for −∞, whose differences are not numbers.
constexpr double LowestLogarithm = -1e300;
/// Beyond it the scalings are absorbed, since entries that were left out might begin to matter.
constexpr double LargestScaling = 1e8;
/// An entry this far under its marginals stays negligible under any scalings that are allowed.
constexpr double NegligibleLogarithm = -75;

double logarithmOfKernel(double xi, double cost)
{
    return std::max(-xi * cost, LowestLogarithm);
}

} // namespace

LogSinkhorn::LogSinkhorn(int maxSources, int maxSinks, const SinkhornLimits &limits, const Execution &execution)
    : m_limits(limits), m_execution(execution), m_simplex(maxSources, maxSinks, execution)
{
}

bool LogSinkhorn::solve(std::span<const double> supply, std::span<const double> demand, const CostTable &costs,
                        double xi)
{
    m_supply = supply;
    m_demand = demand;
    m_sources = costs.rows();
    m_sinks = costs.columns();
    m_plan.resize(supply.size() * demand.size());
    const bool isFixed = m_limits.steps > 0;
    const int lastStep = m_limits.lastStep();

    startFromKernel(costs, xi);
    // From the kernel the steps needed grow with ξ. The limit does not depend on the start, so a sharp plan may begin
    // near it.
    constexpr double SharpLogarithm = -30;
    if (!isFixed && std::ranges::min(m_plan) < SharpLogarithm)
        startFromExactPlan(costs, xi);
    int step = 0;
    for (; step < std::min(lastStep, 2); ++step)
        scaleLogarithms(step == 0);
    collectEntries();

    bool converged = isFixed;
    for (; step < lastStep; ++step) {
        if (const double error = scale(step % 2 == 0); !isFixed && error <= m_limits.tolerance) {
            converged = true;
            break;
        }
        if (step % 64 == 0)
            m_execution.checkStop();
    }
    round();
    return converged;
}

void LogSinkhorn::startFromKernel(const CostTable &costs, double xi)
{
    for (int i = 0; i < m_sources; ++i) {
        const double least = std::ranges::min(std::span(costs.data() + i * costs.stride(), m_sinks));
        for (int j = 0; j < m_sinks; ++j)
            m_plan[i * m_sinks + j] = logarithmOfKernel(xi, costs(i, j) - least);
    }
}

/// The kernel of the reduced costs, scaled so that the arcs of the optimal tree carry their flows.
void LogSinkhorn::startFromExactPlan(const CostTable &costs, double xi)
{
    m_simplex.setMarginals(m_supply, m_demand);
    m_simplex.setCosts(costs, 0);
    m_simplex.startGreedily();
    m_simplex.optimise();
    std::vector<double> &rowPotentials = m_rowSums;
    std::vector<double> &columnPotentials = m_columnSums;
    rowPotentials.assign(m_sources, 0);
    columnPotentials.assign(m_sinks, Infinity);
    m_u.assign(m_sources, 0);
    m_v.assign(m_sinks, 0);
    constexpr double LeastFlowShare = 1e-8; // an arc of the tree with no flow needs a logarithm too
    // Arcs come parent first from a root that is a source, so one end of each is known.
    m_simplex.forEachArc([&](int i, int j, double flow) {
        const double logFlow = std::log(std::max(flow, LeastFlowShare * std::min(m_supply[i], m_demand[j]))
                                        + std::numeric_limits<double>::min());
        if (columnPotentials[j] == Infinity) {
            columnPotentials[j] = costs(i, j) - rowPotentials[i];
            m_v[j] = logFlow - m_u[i];
        } else {
            rowPotentials[i] = costs(i, j) - columnPotentials[j];
            m_u[i] = logFlow - m_v[j];
        }
    });
    // Potentials gather rounding along the tree's paths, and a large ξ would blow that up into a real difference.
    constexpr double PathRounding = 64 * Epsilon;
    const double noise = PathRounding * (largestMagnitude(rowPotentials) + largestMagnitude(columnPotentials));
    for (int i = 0; i < m_sources; ++i) {
        for (int j = 0; j < m_sinks; ++j) {
            const double reduced = costs(i, j) - rowPotentials[i] - columnPotentials[j];
            m_plan[i * m_sinks + j] = m_u[i] + m_v[j] + (reduced > noise ? logarithmOfKernel(xi, reduced) : 0);
        }
    }
}

void LogSinkhorn::scaleLogarithms(bool rows)
{
    const std::span<const double> marginal = rows ? m_supply : m_demand;
    constexpr double LogarithmBelowRounding = -40; // its exponential is under ε beside the largest term, which is 1
    const int length = rows ? m_sinks : m_sources;
    const std::size_t stride = rows ? 1 : m_sinks;
    for (std::size_t line = 0; line < marginal.size(); ++line) {
        double *const values = &m_plan[rows ? line * m_sinks : line];
        double largest = -Infinity;
        for (int k = 0; k < length; ++k)
            largest = std::max(largest, values[k * stride]);
        double total = 0;
        for (int k = 0; k < length; ++k) {
            values[k * stride] -= largest;
            total += values[k * stride] > LogarithmBelowRounding ? std::exp(values[k * stride]) : 0;
        }
        const double shift = std::log(marginal[line]) - std::log(total);
        for (int k = 0; k < length; ++k)
            values[k * stride] += shift;
    }
}

void LogSinkhorn::collectEntries()
{
    m_u.assign(m_sources, 1);
    m_v.assign(m_sinks, 1);
    m_entries.clear();
    const double leastDemand = std::ranges::min(m_demand);
    for (int i = 0; i < m_sources; ++i) {
        const double floor = NegligibleLogarithm + std::log(std::min(m_supply[i], leastDemand));
        for (int j = 0; j < m_sinks; ++j)
            if (m_plan[i * m_sinks + j] > floor)
                m_entries.push_back({i, j, std::exp(m_plan[i * m_sinks + j])});
    }
}

void LogSinkhorn::absorbScalings()
{
    for (std::vector<double> *scalings : {&m_u, &m_v})
        for (double &scaling : *scalings)
            scaling = std::log(scaling);
    for (int i = 0; i < m_sources; ++i)
        for (int j = 0; j < m_sinks; ++j)
            m_plan[i * m_sinks + j] += m_u[i] + m_v[j];
    collectEntries();
}

/// The sums of the rows or columns, without their own scalings.
void LogSinkhorn::sumUp(bool rows)
{
    if (rows) {
        m_rowSums.assign(m_sources, 0);
        for (const Entry &entry : m_entries)
            m_rowSums[entry.source] += entry.weight * m_v[entry.sink];
    } else {
        m_columnSums.assign(m_sinks, 0);
        for (const Entry &entry : m_entries)
            m_columnSums[entry.sink] += entry.weight * m_u[entry.source];
    }
}

/// One step. Returns the error that it removed.
double LogSinkhorn::scale(bool rows)
{
    sumUp(rows);
    const std::span<const double> marginal = rows ? m_supply : m_demand;
    const std::vector<double> &sums = rows ? m_rowSums : m_columnSums;
    std::vector<double> &scalings = rows ? m_u : m_v;
    constexpr double WidestStep = 1e100; // keeps a scaling finite when all the entries of its line were left out
    double error = 0;
    bool isInRange = true;
    for (std::size_t k = 0; k < marginal.size(); ++k) {
        error += std::abs(scalings[k] * sums[k] - marginal[k]);
        scalings[k] = std::clamp(marginal[k] / sums[k], 1 / WidestStep, WidestStep);
        isInRange &= scalings[k] < LargestScaling && scalings[k] > 1 / LargestScaling;
    }
    if (!isInRange)
        absorbScalings();
    return error;
}

/// As BatchSinkhorn::round(), with the plan written out.
void LogSinkhorn::round()
{
    sumUp(true);
    for (int i = 0; i < m_sources; ++i)
        m_u[i] = std::min(m_u[i], m_supply[i] / m_rowSums[i]);
    sumUp(false);
    for (int j = 0; j < m_sinks; ++j)
        m_v[j] = std::min(m_v[j], m_demand[j] / m_columnSums[j]);

    std::ranges::fill(m_plan, 0.0);
    m_rowSums.assign(m_supply.begin(), m_supply.end());
    m_columnSums.assign(m_demand.begin(), m_demand.end());
    for (const auto &[i, j, weight] : m_entries) {
        if (const double mass = m_u[i] * weight * m_v[j]; mass > PlanDust * std::min(m_supply[i], m_demand[j])) {
            m_plan[i * m_sinks + j] = mass;
            m_rowSums[i] -= mass;
            m_columnSums[j] -= mass;
        }
    }
    for (const auto &[rests, marginal] : {std::pair{&m_rowSums, m_supply}, {&m_columnSums, m_demand}})
        std::ranges::transform(*rests, marginal, rests->begin(),
                               [](double rest, double whole) { return rest > PlanDust * whole ? rest : 0; });
    placeRest(m_rowSums, m_columnSums);
}

/// The paper spreads the rest as a product. In a large row that would fill every entry, so there it goes
/// by the north-west corner rule, which keeps the plan sparse.
void LogSinkhorn::placeRest(std::span<double> rowRest, std::span<double> columnRest)
{
    constexpr std::size_t LargestSpread = 1024;
    if (m_plan.size() <= LargestSpread) {
        const double total = sum(rowRest);
        for (int i = 0; i < m_sources && total > 0; ++i)
            for (int j = 0; j < m_sinks; ++j)
                if (const double mass = rowRest[i] / total * columnRest[j];
                    mass > PlanDust * std::min(m_supply[i], m_demand[j]))
                    m_plan[i * m_sinks + j] += mass;
        return;
    }
    for (int i = 0, j = 0; i < m_sources && j < m_sinks; rowRest[i] == 0 ? ++i : ++j) {
        const double mass = std::min(rowRest[i], columnRest[j]);
        m_plan[i * m_sinks + j] += mass;
        rowRest[i] -= mass;
        columnRest[j] -= mass;
    }
}

} // namespace lockstep
