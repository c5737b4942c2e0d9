// Runs Sinkhorn's scalings for one transport problem in the log domain, where nothing underflows.
#pragma once

#include "core/transport/SinkhornLimits.h"
#include "core/transport/TransportSimplex.h"

namespace lockstep {

/// An entry of a plan under this share of both its marginals is a few ε of them, and counts as zero.
inline constexpr double PlanDust = 1e-15;

/// Entropic transport for one pair of marginals with no zero entry, for any ξ and any scale of cost.
/// The plan is held as logarithms, which absorb the scalings whenever those grow; steps touch only the entries
/// that matter. One object serves any number of problems.
///
/// Invariant: until it is rounded, the plan is u(i)·exp(m_plan(i, j))·v(j), and differs from exp(−ξ·cost) only by a
/// factor for each row and column.
class LogSinkhorn {
public:
    LogSinkhorn(int maxSources, int maxSinks, const SinkhornLimits &limits, const Execution &execution);

    /// Returns false if it missed the tolerance. Either way the plan is rounded to have exactly these marginals.
    bool solve(std::span<const double> supply, std::span<const double> demand, const CostTable &costs, double xi);

    /// Row-major. Entries that are dust beside their marginals are 0.
    std::span<const double> plan() const { return m_plan; }

private:
    struct Entry {
        int source;
        int sink;
        double weight;
    };

    void startFromKernel(const CostTable &costs, double xi);
    void startFromExactPlan(const CostTable &costs, double xi);
    void scaleLogarithms(bool rows);
    void collectEntries();
    void absorbScalings();
    void sumUp(bool rows);
    double scale(bool rows);
    void round();
    void placeRest(std::span<double> rowRest, std::span<double> columnRest);

    SinkhornLimits m_limits;
    const Execution &m_execution;
    TransportSimplex m_simplex;
    std::span<const double> m_supply;
    std::span<const double> m_demand;
    int m_sources = 0;
    int m_sinks = 0;
    std::vector<double> m_plan; ///< Its logarithms, until it is rounded.
    std::vector<Entry> m_entries;
    std::vector<double> m_u;
    std::vector<double> m_v;
    std::vector<double> m_rowSums;
    std::vector<double> m_columnSums;
};

} // namespace lockstep
