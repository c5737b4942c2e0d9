// Runs Sinkhorn's scalings for many transport problems that share one cost, as matrix products.
#pragma once

#include "core/base/AlignedBuffer.h"
#include "core/base/Execution.h"
#include "core/base/Matrix.h"
#include "core/transport/SinkhornLimits.h"

#include <array>

namespace lockstep {

/// Problems are solved this many at a time. A panel has a row for each source or sink, and a lane for each problem.
inline constexpr int BatchLanes = 48;
using Lanes = std::array<double, BatchLanes>;

template <typename Real>
struct KernelPair {
    std::vector<Real> plain;
    std::vector<Real> transposed;
};

/// exp(−ξ·cost), with each row of the cost shifted to begin at zero, which changes no plan.
struct SharedKernel {
    SharedKernel(const Matrix &cost, double regularisation);

    int sources;
    int sinks;
    double xi;
    std::vector<double> rowShifts;
    KernelPair<double> exact;
    KernelPair<float> rough;
};

/// The plans of one batch: plan(i, j) = u(i)·K(i, j)·v(j) + rowRest(i)·columnRest(j).
struct BatchPlans {
    AlignedBuffer<double> u;
    AlignedBuffer<double> v;
    AlignedBuffer<double> rowRest;
    AlignedBuffer<double> columnRest;
};

/// Entropic transport for many pairs of marginals under one kernel: each step is one matrix product.
class BatchSinkhorn {
public:
    enum class Outcome {
        Done,
        MissedTolerance, ///< The plans are feasible all the same.
        OutOfRange       ///< The scalings grew until entries that underflowed would matter. The plans are useless.
    };

    BatchSinkhorn(const SharedKernel &kernel, const SinkhornLimits &limits, const Execution &execution);

    /// The marginals are panels, with zeros off their supports. `guess` is a panel for v, or empty.
    /// The plans are rounded, so that they have exactly these marginals.
    Outcome solve(std::span<const double> supply, std::span<const double> demand, std::span<const double> guess,
                  BatchPlans &plans);

private:
    template <typename Real>
    struct Scalings {
        const KernelPair<Real> &kernel;
        const Real *supply;
        const Real *demand;
        Real *u;
        Real *v;
    };

    template <typename Real>
    bool scale(const Scalings<Real> &scalings, int &step, int lastStep, double tolerance) const;
    int scaleRoughly(std::span<const double> supply, std::span<const double> demand, BatchPlans &plans);
    void round(std::span<const double> supply, std::span<const double> demand, BatchPlans &plans) const;

    const SharedKernel &m_kernel;
    SinkhornLimits m_limits;
    const Execution &m_execution;
    AlignedBuffer<float> m_floats;
};

} // namespace lockstep
