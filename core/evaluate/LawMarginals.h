// Checks a computed stationary law on pairs against the two chains' own, and rescales one that is off.
#pragma once

#include "core/evaluate/PreparedProblem.h"

#include <array>

namespace lockstep {

/// The marginals of a coupling's law, beside the chains' own stationary laws, which they should be. On a chain that
/// seldom crosses some barrier, a Krylov method can get them wrong and still leave a small residual.
class LawMarginals {
public:
    /// The law is that of one class.
    LawMarginals(const PreparedProblem &problem, std::span<const double> law);

    bool areSound() const;
    /// Whether one is off and the other is not, so that only one chain can have such a barrier.
    bool isOneOff() const;
    /// What to multiply a pair's mass by, to mend the one that is farther off.
    double factorAt(int pair) const;

private:
    std::array<std::vector<double>, 2> m_factors;
    std::array<double, 2> m_errors{}; ///< In total variation.
};

} // namespace lockstep
