#include "core/solver/Verification.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/methods/LinearProgram.h"
#include "core/start/StartEvaluator.h"

namespace lockstep {

namespace {

double optimumOf(const PreparedProblem &problem, const Execution &execution)
{
    if (!problem.objective().isFromStart())
        return solveLinearProgram(problem, execution).cost;
    const bool isFixed = problem.objective().startCoupling == StartCoupling::Independent;
    return solveLinearProgramFromStart(problem, isFixed ? productOfStarts(problem) : std::vector<double>(), execution)
        .cost;
}

} // namespace

bool isSmallEnoughToVerify(const Chain &x, const Chain &y)
{
    return linearProgramVariables({x, y}) <= 25'000;
}

Verification verifyCost(const Problem &problem, double cost, const ObjectiveOptions &objective,
                        const std::stop_token &stop)
{
    Verification verification;
    if (linearProgramVariables({problem.x(), problem.y()}) > MaxLinearProgramVariables) {
        verification.reason = "The problem is too large for lp_solve.";
        return verification;
    }
    const Execution execution(nullptr, stop);
    const PreparedProblem prepared(problem, execution, objective);
    try {
        verification.linearProgramCost = prepared.toUserLevel(optimumOf(prepared, execution));
    } catch (const SolveError &error) {
        verification.reason = error.what();
        return verification;
    }
    constexpr double Agreement = 1e-7;            // of the span: as much as a proof may leave open
    constexpr double UnitsRounding = 8 * Epsilon; // both costs were shifted back to the user's level
    constexpr double TooSmallForLpSolve = 1e-4;   // products of two such numbers are near its own tolerances
    const double size = std::min(std::abs(cost), std::abs(verification.linearProgramCost));
    const double span = prepared.toUserDifference(prepared.costSpan());
    const double tolerance =
        Agreement * (objective.kind == Objective::Total ? std::max(span, size) : span) + UnitsRounding * size;
    const double smallest = std::min(std::ranges::min(problem.x().transitions().values),
                                     std::ranges::min(problem.y().transitions().values));
    if (verification.linearProgramCost == cost || std::abs(verification.linearProgramCost - cost) <= tolerance)
        verification.verdict = Verification::Verdict::Agrees;
    else if (smallest < TooSmallForLpSolve)
        verification.reason = "The chains have probabilities too small for lp_solve's precision.";
    else
        verification.verdict = Verification::Verdict::Disagrees;
    return verification;
}

} // namespace lockstep
