#include "core/transport/BatchSinkhorn.h"

#include "core/base/Numeric.h"
#include "core/linear/MatrixKernels.h"

#include <array>

namespace lockstep {
namespace {

// Kernel entries under a floor count as zero. While the scalings stay under the matching ceiling, no such
// entry could have carried 1e-15 of a plan.
constexpr double DoubleFloor = 1e-280;
constexpr double DoubleCeiling = 1e260;
constexpr double FloatFloor = 1e-30;
constexpr double FloatCeiling = 1e15;
/// The marginals' error that sums of some hundred floats can still reach. Doubles take it from there.
constexpr double FloatTolerance = 2e-5;

bool areInRange(const BatchPlans &plans, double ceiling)
{
    return largestMagnitude(plans.u) * largestMagnitude(plans.v) <= ceiling;
}

/// The largest error of a lane's row sums, just before `before` was rescaled to `after`.
template <typename Real>
double errorBefore(const std::vector<Real> &before, const Real *after, const Real *supply)
{
    Lanes errors{};
    for (std::size_t row = 0; row < before.size(); row += BatchLanes)
        for (std::size_t lane = 0, k = row; lane < BatchLanes; ++lane, ++k)
            errors[lane] += supply[k] * std::abs(before[k] - after[k]) / (after[k] + std::numeric_limits<Real>::min());
    return largestMagnitude(errors);
}

/// What rounding left over, without the noise of the subtraction.
double restOf(double marginal, double placed)
{
    constexpr double ScalingRounding = 4 * Epsilon; // a division and a product lie between the two
    return marginal - placed > ScalingRounding * marginal ? marginal - placed : 0;
}

} // namespace

SharedKernel::SharedKernel(const Matrix &cost, double regularisation)
    : sources(cost.rows()), sinks(cost.columns()), xi(regularisation)
{
    Matrix kernel(sources, sinks);
    for (int i = 0; i < sources; ++i) {
        rowShifts.push_back(std::ranges::min(cost.row(i)));
        for (int j = 0; j < sinks; ++j)
            kernel(i, j) = std::exp(-xi * (cost(i, j) - rowShifts.back()));
    }
    const auto keep = [](const Matrix &matrix, std::vector<double> &doubles, std::vector<float> &floats) {
        for (const double entry : matrix.values()) {
            doubles.push_back(entry < DoubleFloor ? 0 : entry);
            floats.push_back(entry < FloatFloor ? 0 : static_cast<float>(entry));
        }
    };
    keep(kernel, exact.plain, rough.plain);
    keep(kernel.transposed(), exact.transposed, rough.transposed);
}

BatchSinkhorn::BatchSinkhorn(const SharedKernel &kernel, const SinkhornLimits &limits, const Execution &execution)
    : m_kernel(kernel), m_limits(limits), m_execution(execution)
{
}

BatchSinkhorn::Outcome BatchSinkhorn::solve(std::span<const double> supply, std::span<const double> demand,
                                            std::span<const double> guess, BatchPlans &plans)
{
    plans.u.resize(supply.size());
    plans.v.resize(demand.size());
    const auto start = [&] {
        for (std::size_t k = 0; k < demand.size(); ++k)
            plans.v[k] = !guess.empty() ? guess[k] : demand[k] > 0 ? 1 : 0;
    };
    start();
    int step = scaleRoughly(supply, demand, plans);
    if (step == 0)
        start();
    const bool isFixed = m_limits.steps > 0;
    const bool converged = scale<double>({m_kernel.exact, supply.data(), demand.data(), plans.u.data(), plans.v.data()},
                                         step, m_limits.lastStep(), isFixed ? 0 : m_limits.tolerance);
    if (!areInRange(plans, DoubleCeiling))
        return Outcome::OutOfRange;
    round(supply, demand, plans);
    return converged || isFixed ? Outcome::Done : Outcome::MissedTolerance;
}

/// Returns whether it met a positive tolerance, or lost the numbers, before the last step.
template <typename Real>
bool BatchSinkhorn::scale(const Scalings<Real> &scalings, int &step, int lastStep, double tolerance) const
{
    const int m = m_kernel.sources;
    const int n = m_kernel.sinks;
    std::vector<Real> before;
    for (const int first = step; step < lastStep; ++step) {
        if (step % 2 == 1) {
            divideByProduct({scalings.kernel.transposed.data(), scalings.u, scalings.v, n, m, BatchLanes},
                            scalings.demand);
            continue;
        }
        m_execution.checkStop();
        const bool checks = tolerance > 0 && (step - first) % SinkhornLimits::StepsBetweenChecks == 2;
        if (checks)
            before.assign(scalings.u, scalings.u + m * BatchLanes);
        divideByProduct({scalings.kernel.plain.data(), scalings.v, scalings.u, m, n, BatchLanes}, scalings.supply);
        if (const double error = checks ? errorBefore(before, scalings.u, scalings.supply) : 1;
            checks && (error <= tolerance || error == Infinity))
            return true;
    }
    return false;
}

/// Takes most of the steps in single precision, which is twice as fast. Sinkhorn's map shrinks errors, and the
/// last steps and the rounding are in double precision. Returns the steps taken: 0 if floats could not hold the
/// problem.
int BatchSinkhorn::scaleRoughly(std::span<const double> supply, std::span<const double> demand, BatchPlans &plans)
{
    constexpr int SmallestWorthIt = 1000;
    const bool isFixed = m_limits.steps > 0;
    const int lastStep = (m_limits.lastStep() - 1) / 2 * 2;
    if (m_kernel.sources * m_kernel.sinks < SmallestWorthIt || lastStep < 4)
        return 0;
    m_floats.resize(2 * (supply.size() + demand.size()));
    float *const roughSupply = m_floats.data();
    float *const roughDemand = std::ranges::copy(supply, roughSupply).out;
    float *const v = std::ranges::copy(demand, roughDemand).out;
    float *const u = std::ranges::copy(plans.v, v).out;
    int step = 0;
    scale<float>({m_kernel.rough, roughSupply, roughDemand, u, v}, step, lastStep,
                 isFixed ? 0 : std::max(m_limits.tolerance, FloatTolerance));
    std::copy_n(u, supply.size(), plans.u.begin());
    std::copy_n(v, demand.size(), plans.v.begin());
    return areInRange(plans, FloatCeiling) ? step : 0;
}

/// The rounding of Altschuler, Weed and Rigollet: shrink the rows that are too heavy, then the columns, and add the
/// product of what rows and columns still lack, divided by its total.
///
/// Invariant: shrinking only lowers sums, so neither rest is negative, and both have the same total. The result so has
/// the marginals to rounding, and is zero off their supports. Until they are final, the rests hold K·v and Kᵀ·u.
void BatchSinkhorn::round(std::span<const double> supply, std::span<const double> demand, BatchPlans &plans) const
{
    plans.rowRest.resize(supply.size());
    plans.columnRest.resize(demand.size());
    const Product<double> rowSums{m_kernel.exact.plain.data(),
                                  plans.v.data(),
                                  plans.rowRest.data(),
                                  m_kernel.sources,
                                  m_kernel.sinks,
                                  BatchLanes};
    const Product<double> columnSums{m_kernel.exact.transposed.data(),
                                     plans.u.data(),
                                     plans.columnRest.data(),
                                     m_kernel.sinks,
                                     m_kernel.sources,
                                     BatchLanes};
    divideByProduct(rowSums, supply.data());
    for (std::size_t k = 0; k < supply.size(); ++k)
        plans.u[k] = std::min(plans.u[k], plans.rowRest[k]);
    multiply(columnSums);
    for (std::size_t k = 0; k < demand.size(); ++k) {
        if (plans.v[k] * plans.columnRest[k] > demand[k])
            plans.v[k] = demand[k] / plans.columnRest[k];
        plans.columnRest[k] = restOf(demand[k], plans.v[k] * plans.columnRest[k]);
    }
    multiply(rowSums);
    Lanes totals{};
    for (std::size_t k = 0; k < supply.size(); ++k)
        totals[k % BatchLanes] += plans.rowRest[k] = restOf(supply[k], plans.u[k] * plans.rowRest[k]);
    for (double &total : totals)
        total = total > std::numeric_limits<double>::min() ? 1 / total : 0;
    for (std::size_t row = 0; row < supply.size(); row += BatchLanes)
        for (std::size_t lane = 0; lane < BatchLanes; ++lane)
            plans.rowRest[row + lane] *= totals[lane];
}

} // namespace lockstep
