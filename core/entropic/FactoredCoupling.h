// Finds and holds all the entropic plans as scalings of one kernel, so that a step of Sinkhorn for many pairs is one
// matrix product.
#pragma once

#include "core/coupling/Coupling.h"
#include "core/evaluate/ImplicitEvaluator.h"
#include "core/transport/BatchSinkhorn.h"

namespace lockstep {

/// An entropic coupling whose rows share one kernel, in O(mn(m + n)) numbers.
class FactoredCoupling final : public Coupling, public PairOperator {
public:
    /// Row (x, y) is the entropic plan for `cost`. Null if the kernel's range is too great for shared scalings.
    /// `guess` is a similar coupling to start from, or null.
    static std::shared_ptr<const FactoredCoupling> solve(const PreparedProblem &problem, const Matrix &cost, double xi,
                                                         const SinkhornLimits &limits, const FactoredCoupling *guess,
                                                         const Execution &execution);

    FactoredCoupling(const Matrix &cost, double xi) : m_kernel(cost, xi) {}

    bool metTolerance() const { return m_metTolerance; }

    int pairCount() const override { return m_kernel.sources * m_kernel.sinks; }
    std::vector<Transition> row(int pair) const override;
    std::size_t bytes() const override;
    int draw(int pair, double first, double second) const override;

    /// R·values and law·R.
    void expect(std::span<const double> values, std::span<double> result, const Execution &execution) const;
    void push(std::span<const double> law, std::span<double> result, const Execution &execution) const;

    void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    void applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    double leaving(int pair) const override;

    /// For each pair, a number that Th − h is not under. It holds for any `bias`, and is close when
    /// this coupling was made from one like it: the scalings give dual potentials, which are then made feasible.
    std::vector<double> leastChanges(const PreparedProblem &problem, std::span<const double> bias,
                                     const Execution &execution) const;

private:
    double entry(int pair, int x, int y) const;
    int batchCount() const { return static_cast<int>(m_batches.size()); }
    int batchGrain() const;

    SharedKernel m_kernel;
    std::vector<BatchPlans> m_batches;
    bool m_metTolerance = true;
};

} // namespace lockstep
