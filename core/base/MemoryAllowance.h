#pragma once

#include <atomic>
#include <string_view>

namespace lockstep {

/// The memory that a solve may take beyond its estimate, for work whose size is known only once it is planned.
/// Choices between methods go by admits(), never by what happens to be free, so that a solve repeats its steps.
class MemoryAllowance {
public:
    /// A `limit` of 0 stands for three quarters of the memory that is installed.
    explicit MemoryAllowance(double limit = 0, double estimate = 0) : m_limit(limit), m_estimate(estimate) {}

    double bytes() const;
    /// Remembers a refusal, so that the user can be told that the limit changed the method.
    bool admits(double needed) const;
    bool hasRefused() const { return m_hasRefused; }

    /// For work that has no other way: past this many bytes it can only fail.
    double room() const;
    /// Throws SolveError if what was admitted is not free now.
    static void requireFree(double needed, std::string_view what);

private:
    double m_limit;
    double m_estimate;
    mutable std::atomic<bool> m_hasRefused = false;
};

} // namespace lockstep
