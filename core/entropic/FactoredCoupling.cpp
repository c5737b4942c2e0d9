#include "core/entropic/FactoredCoupling.h"

#include "core/base/Numeric.h"
#include "core/coupling/Draws.h"
#include "core/linear/MatrixKernels.h"

#include <array>
#include <atomic>

namespace lockstep {
namespace {

/// Lanes past the last pair repeat it.
int pairInLane(int batch, int lane, int pairCount)
{
    return std::min(batch * BatchLanes + lane, pairCount - 1);
}

struct Marginals {
    void load(const PreparedProblem &problem, int batch)
    {
        supply.assign(problem.xSize() * BatchLanes, 0);
        demand.assign(problem.ySize() * BatchLanes, 0);
        for (int lane = 0; lane < BatchLanes; ++lane) {
            const int pair = pairInLane(batch, lane, problem.pairCount());
            problem.x().transitions.forEachIn(pair / problem.ySize(),
                                              [&](int x, double p) { supply[x * BatchLanes + lane] = p; });
            problem.y().transitions.forEachIn(pair % problem.ySize(),
                                              [&](int y, double q) { demand[y * BatchLanes + lane] = q; });
        }
    }

    AlignedBuffer<double> supply;
    AlignedBuffer<double> demand;
};

void addLaneProducts(std::span<const double> first, std::span<const double> second, Lanes &sums)
{
    for (std::size_t row = 0; row < first.size(); row += BatchLanes)
        for (std::size_t lane = 0; lane < BatchLanes; ++lane)
            sums[lane] += first[row + lane] * second[row + lane];
}

} // namespace

std::shared_ptr<const FactoredCoupling> FactoredCoupling::solve(const PreparedProblem &problem, const Matrix &cost,
                                                                double xi, const SinkhornLimits &limits,
                                                                const FactoredCoupling *guess,
                                                                const Execution &execution)
{
    const auto coupling = std::make_shared<FactoredCoupling>(cost, xi);
    coupling->m_batches.resize((problem.pairCount() + BatchLanes - 1) / BatchLanes);
    std::atomic<BatchSinkhorn::Outcome> worst = BatchSinkhorn::Outcome::Done;
    std::atomic<bool> isOutOfRange = false;
    execution.forEachRange(coupling->batchCount(), 1, [&](int batch, int, int worker) {
        if (isOutOfRange)
            return;
        Marginals marginals;
        marginals.load(problem, batch);
        // A fixed number of steps is the paper's method only from the kernel itself.
        const auto start =
            guess && limits.steps == 0 ? std::span<const double>(guess->m_batches[batch].v) : std::span<const double>();
        const auto outcome = BatchSinkhorn(coupling->m_kernel, limits, execution)
                                 .solve(marginals.supply, marginals.demand, start, coupling->m_batches[batch]);
        if (outcome == BatchSinkhorn::Outcome::OutOfRange)
            isOutOfRange = true;
        else if (outcome == BatchSinkhorn::Outcome::MissedTolerance)
            worst = outcome;
        if (worker == 0)
            execution.report((batch + 1.0) / coupling->batchCount());
    });
    coupling->m_metTolerance = worst == BatchSinkhorn::Outcome::Done;
    return isOutOfRange ? nullptr : coupling;
}

double FactoredCoupling::entry(int pair, int x, int y) const
{
    const BatchPlans &plans = m_batches[pair / BatchLanes];
    const int i = x * BatchLanes + pair % BatchLanes;
    const int j = y * BatchLanes + pair % BatchLanes;
    return plans.u[i] * m_kernel.exact.plain[x * m_kernel.sinks + y] * plans.v[j]
        + plans.rowRest[i] * plans.columnRest[j];
}

std::vector<Transition> FactoredCoupling::row(int pair) const
{
    requirePair(pair);
    std::vector<Transition> transitions;
    for (int x = 0; x < m_kernel.sources; ++x)
        for (int y = 0; y < m_kernel.sinks; ++y)
            if (const double probability = entry(pair, x, y); probability > 0)
                transitions.push_back({x * m_kernel.sinks + y, probability});
    return transitions;
}

std::size_t FactoredCoupling::bytes() const
{
    return m_batches.size() * 2 * (m_kernel.sources + m_kernel.sinks) * BatchLanes * sizeof(double);
}

int FactoredCoupling::draw(int pair, double first, double second) const
{
    requireDraw(pair, first, second);
    std::vector<double> masses(m_kernel.sources);
    for (int x = 0; x < m_kernel.sources; ++x)
        for (int y = 0; y < m_kernel.sinks; ++y)
            masses[x] += entry(pair, x, y);
    const int x = drawIndex(masses, first);
    const double total = masses[x];
    masses.resize(m_kernel.sinks);
    for (int y = 0; y < m_kernel.sinks; ++y)
        masses[y] = entry(pair, x, y);
    return x * m_kernel.sinks + drawIndex(masses, second * total);
}

/// A few ranges, the same for any number of threads.
int FactoredCoupling::batchGrain() const
{
    return std::max(grainFor(batchCount(), static_cast<double>(pairCount()) * pairCount() / 8),
                    (batchCount() + 15) / 16);
}

void FactoredCoupling::expect(std::span<const double> values, std::span<double> result,
                              const Execution &execution) const
{
    const int m = m_kernel.sources;
    const int n = m_kernel.sinks;
    std::vector<double> weighted(values.size());
    std::ranges::transform(values, m_kernel.exact.plain, weighted.begin(), std::multiplies());
    execution.forEachRange(batchCount(), batchGrain(), [&](int begin, int end, int) {
        AlignedBuffer<double> partial(m * BatchLanes);
        for (int batch = begin; batch < end; ++batch) {
            execution.checkStop();
            const BatchPlans &plans = m_batches[batch];
            Lanes sums{};
            multiply({weighted.data(), plans.v.data(), partial.data(), m, n, BatchLanes});
            addLaneProducts(plans.u, partial, sums);
            multiply({values.data(), plans.columnRest.data(), partial.data(), m, n, BatchLanes});
            addLaneProducts(plans.rowRest, partial, sums);
            std::copy_n(sums.begin(), std::min(BatchLanes, pairCount() - batch * BatchLanes),
                        result.begin() + batch * BatchLanes);
        }
    });
}

void FactoredCoupling::push(std::span<const double> law, std::span<double> result, const Execution &execution) const
{
    constexpr int Multiple = KernelWidthBytes / sizeof(double);
    const int m = m_kernel.sources;
    const int n = m_kernel.sinks;
    const int width = (n + Multiple - 1) / Multiple * Multiple;
    const int grain = batchGrain();
    std::vector<std::vector<double>> parts((batchCount() + grain - 1) / grain);
    execution.forEachRange(batchCount(), grain, [&](int begin, int end, int) {
        AlignedBuffer<double> left(m * BatchLanes);
        AlignedBuffer<double> right(BatchLanes * width, 0.0);
        std::array sums{AlignedBuffer<double>(m * width, 0.0), AlignedBuffer<double>(m * width, 0.0)};
        for (int batch = begin; batch < end; ++batch) {
            execution.checkStop();
            Lanes masses{};
            std::copy_n(law.begin() + batch * BatchLanes, std::min(BatchLanes, pairCount() - batch * BatchLanes),
                        masses.begin());
            const auto addOuterProducts = [&](std::span<const double> rows, std::span<const double> columns,
                                              std::span<double> total) {
                for (int x = 0; x < m; ++x)
                    for (int lane = 0; lane < BatchLanes; ++lane)
                        left[x * BatchLanes + lane] = masses[lane] * rows[x * BatchLanes + lane];
                for (int lane = 0; lane < BatchLanes; ++lane)
                    for (int y = 0; y < n; ++y)
                        right[lane * width + y] = columns[y * BatchLanes + lane];
                multiplyAndAdd({left.data(), right.data(), total.data(), m, BatchLanes, width});
            };
            addOuterProducts(m_batches[batch].u, m_batches[batch].v, sums[0]);
            addOuterProducts(m_batches[batch].rowRest, m_batches[batch].columnRest, sums[1]);
        }
        std::vector<double> &part = parts[begin / grain] = m_kernel.exact.plain;
        for (int x = 0; x < m; ++x)
            for (int y = 0; y < n; ++y)
                part[x * n + y] = part[x * n + y] * sums[0][x * width + y] + sums[1][x * width + y];
    });
    std::ranges::fill(result, 0.0);
    for (const std::vector<double> &part : parts)
        std::ranges::transform(result, part, result.begin(), std::plus());
}

void FactoredCoupling::apply(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    expect(in, out, execution);
    std::ranges::transform(in, out, out.begin(), std::minus());
}

void FactoredCoupling::applyTransposed(std::span<const double> in, std::span<double> out,
                                       const Execution &execution) const
{
    push(in, out, execution);
    std::ranges::transform(in, out, out.begin(), std::minus());
}

double FactoredCoupling::leaving(int pair) const
{
    return 1 - entry(pair, pair / m_kernel.sinks, pair % m_kernel.sinks);
}

std::vector<double> FactoredCoupling::leastChanges(const PreparedProblem &problem, std::span<const double> bias,
                                                   const Execution &execution) const
{
    const int m = m_kernel.sources;
    const int n = m_kernel.sinks;
    const Matrix transposed = Matrix(m, n, {bias.begin(), bias.end()}).transposed();
    const double reach = 2 * largestMagnitude(bias);
    std::vector<double> bounds(pairCount());
    execution.forEachRange(batchCount(), batchGrain(), [&](int begin, int end, int) {
        Marginals marginals;
        AlignedBuffer<double> alpha(m * BatchLanes);
        AlignedBuffer<double> beta(n * BatchLanes);
        for (int batch = begin; batch < end; ++batch) {
            execution.checkStop();
            marginals.load(problem, batch);
            // Negated potentials, with +∞ off the supports. The first guess may be anything finite, so floats will do.
            const BatchPlans &plans = m_batches[batch];
            Lanes largest{};
            for (std::size_t k = 0; k < alpha.size(); ++k)
                largest[k % BatchLanes] = std::max(largest[k % BatchLanes], plans.u[k]);
            for (std::size_t k = 0; k < alpha.size(); ++k) {
                const double depth = -std::log(static_cast<float>(plans.u[k] / largest[k % BatchLanes])) / m_kernel.xi;
                alpha[k] = marginals.supply[k] == 0
                    ? Infinity
                    : (depth < 2 * reach ? depth : 2 * reach) - m_kernel.rowShifts[k / BatchLanes];
            }
            Lanes values{};
            multiplyMinPlus({transposed.values().data(), alpha.data(), beta.data(), n, m, BatchLanes});
            addLaneProducts(marginals.demand, beta, values);
            // The two sums have m + n terms, none larger than this.
            const double rounding = Epsilon * (m + n) * (reach + largestMagnitude(beta));
            for (std::size_t k = 0; k < beta.size(); ++k)
                beta[k] = marginals.demand[k] == 0 ? Infinity : -beta[k];
            multiplyMinPlus({bias.data(), beta.data(), alpha.data(), m, n, BatchLanes});
            addLaneProducts(marginals.supply, alpha, values);
            for (int lane = 0; lane < BatchLanes; ++lane) {
                const int pair = pairInLane(batch, lane, pairCount());
                bounds[pair] = values[lane] - bias[pair] - rounding;
            }
        }
    });
    return bounds;
}

} // namespace lockstep
