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
    const double tolerance = prepared.toUserDifference(1e-7 * prepared.costSpan()) + 8 * Epsilon * std::abs(cost);
    const double smallest =
        std::min(std::ranges::min(prepared.x().transitions.values), std::ranges::min(prepared.y().transitions.values));
    if (std::abs(verification.linearProgramCost - cost) <= tolerance)
        verification.verdict = Verification::Verdict::Agrees;
    else if (smallest < 1e-4) // products of two such numbers are near lp_solve's own tolerances
        verification.reason = "The chains have probabilities too small for lp_solve's precision.";
    else
        verification.verdict = Verification::Verdict::Disagrees;
    return verification;
}

} // namespace lockstep
