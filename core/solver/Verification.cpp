#include "core/solver/Verification.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/methods/LinearProgram.h"

namespace lockstep {

bool isSmallEnoughToVerify(const Chain &x, const Chain &y)
{
    return linearProgramVariables({x, y}) <= 25'000;
}

Verification verifyCost(const Problem &problem, double cost, const std::stop_token &stop)
{
    Verification verification;
    if (linearProgramVariables({problem.x(), problem.y()}) > MaxLinearProgramVariables) {
        verification.reason = "The problem is too large for lp_solve.";
        return verification;
    }
    const Execution execution(nullptr, stop);
    const PreparedProblem prepared(problem, execution);
    try {
        verification.linearProgramCost = prepared.toUserLevel(solveLinearProgram(prepared, execution).cost);
    } catch (const SolveError &error) {
        verification.reason = error.what();
        return verification;
    }
    constexpr double Agreement = 1e-7;            // of the span: as much as a proof may leave open
    constexpr double UnitsRounding = 8 * Epsilon; // both costs were shifted back to the user's level
    constexpr double TooSmallForLpSolve = 1e-4;   // products of two such numbers are near its own tolerances
    const double tolerance =
        prepared.toUserDifference(Agreement * prepared.costSpan()) + UnitsRounding * std::abs(cost);
    const double smallest =
        std::min(std::ranges::min(prepared.x().transitions.values), std::ranges::min(prepared.y().transitions.values));
    if (std::abs(verification.linearProgramCost - cost) <= tolerance)
        verification.verdict = Verification::Verdict::Agrees;
    else if (smallest < TooSmallForLpSolve)
        verification.reason = "The chains have probabilities too small for lp_solve's precision.";
    else
        verification.verdict = Verification::Verdict::Disagrees;
    return verification;
}

} // namespace lockstep
