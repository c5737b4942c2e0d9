#pragma once

// What GTH elimination leaves of a class's equations, however it is stored.

#include "core/base/Execution.h"

#include <span>
#include <vector>

namespace lockstep {

/// GTH elimination, after Grassmann, Taksar and Heyman, is an LU factorisation that never subtracts, so that even
/// probabilities of 1e-100 keep their digits. General sparse LU libraries subtract, and cannot be stopped.
///
/// Invariant: what is left after each elimination is the chain watched only on the later states. So a pivot is the sum
/// of its state's ways out, and is never found as 1 minus the chance of staying.
template <typename Number>
class Factors {
public:
    virtual ~Factors() = default;

    /// Solves in place. In a closed class, the last state of the order gets the value 0.
    virtual void solve(std::span<Number> values, const Execution &execution) const = 0;
    virtual void solveTransposed(std::span<Number> values, const Execution &execution) const = 0;

    /// Of a closed class.
    virtual std::vector<Number> stationaryLaw(const Execution &execution) const = 0;
};

inline constexpr double LeastPivot = 1e-300; ///< Products of dust can underflow.
/// A multiplier can be as large as 1e300, so a law that is being found is scaled down when a mass passes this.
inline constexpr double MassNearOverflow = 1e6;

} // namespace lockstep
