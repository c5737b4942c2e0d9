#include "core/solver/Verification.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/methods/CappedCosts.h"
#include "core/methods/Methods.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Posing.h"
#include "core/solver/Solver.h"

namespace lockstep {

namespace {

/// Whether the program's cost is this one, as far as lp_solve's precision goes. Both are in the user's units.
bool agree(const PreparedProblem &problem, double cost, double programCost)
{
    constexpr double Agreement = 1e-7;            // of the costs that are paid: as much as a proof may leave open
    constexpr double UnitsRounding = 8 * Epsilon; // both costs were shifted back to the user's level
    const double size = std::min(std::abs(cost), std::abs(programCost));
    // Between costs of both signs, the optimum may be far smaller than what is paid.
    const double level = std::max(std::abs(problem.toWorkingLevel(cost)), -std::ranges::min(problem.cost()));
    const double span = problem.toUserDifference(problem.spanInPlayAt(level));
    return programCost == cost
        || std::abs(programCost - cost)
        <= Agreement * (descriptionOf(problem.objective().kind).settles ? std::max(span, size) : span)
            + UnitsRounding * size;
}

/// Whether lp_solve's tolerances are as large as numbers that matter here.
bool isBeyondLpSolve(const PreparedProblem &problem, double cost)
{
    constexpr double TooSmall = 1e-4; // products of two such probabilities are near its tolerances
    return std::ranges::min(problem.x().transitions.values) < TooSmall
        || std::ranges::min(problem.y().transitions.values) < TooSmall
        || problem.spanInPlayAt(problem.toWorkingLevel(cost)) < TooSmall * problem.costSpan();
}

/// However rough lp_solve's answer is, it gives a coupling with a true cost, and duals with a true lower bound.
bool isRefutedByProgram(const Problem &problem, const PreparedProblem &prepared, double cost,
                        const std::stop_token &stop)
{
    const Solution program =
        solve(problem, {.method = Method::LinearProgram, .threads = 1, .objective = prepared.objective()}, {stop});
    if (program.status == Status::Cancelled)
        throw Cancelled();
    const bool isCostSound = std::ranges::count(program.noticeValues, Notice::Kind::Inaccurate, &Notice::kind) == 0;
    return (cost < *program.lowerBound && !agree(prepared, cost, *program.lowerBound))
        || (isCostSound && cost > *program.cost && !agree(prepared, cost, *program.cost));
}

} // namespace

bool isSmallEnoughToVerify(const Chain &x, const Chain &y)
{
    return linearProgramVariables({x, y}) <= 25'000;
}

Verification verifyCost(const Problem &problem, double cost, const ObjectiveOptions &objective,
                        const std::stop_token &stop)
{
    if (const std::optional<Problem> asked = posedFor(problem, objective))
        return verifyCost(*asked, cost, objective, stop);
    Verification verification;
    if (linearProgramVariables({problem.x(), problem.y()}) > MaxLinearProgramVariables) {
        verification.reason = "The problem is too large for lp_solve.";
        return verification;
    }
    const Execution execution(nullptr, stop);
    const PreparedProblem prepared(problem, execution, objective);
    const auto optimumOf = descriptionOf(objective.kind).linearProgramCost;
    const auto agreesWith = [&](double optimum) {
        verification.linearProgramCost = prepared.toUserLevel(optimum);
        return agree(prepared, cost, verification.linearProgramCost);
    };
    try {
        // A capped optimum is the true one if it stays the same when the capped pairs cost twice as much.
        bool agrees = false;
        forEachCap(prepared, prepared.toWorkingLevel(cost), [&](const PreparedProblem &capped) {
            std::vector<double> doubled = capped.cost();
            const double cap = std::ranges::max(doubled);
            std::ranges::replace(doubled, cap, 2 * cap);
            const PreparedProblem dearer = capped.withCost(doubled);
            return agrees = agreesWith(capped.toUserLevel(optimumOf(capped, execution)))
                && agreesWith(capped.toUserLevel(dearer.toUserLevel(optimumOf(dearer, execution))));
        });
        if (agrees || agreesWith(optimumOf(prepared, execution)))
            verification.verdict = Verification::Verdict::Agrees;
        else if (!isBeyondLpSolve(prepared, cost)
                 || (descriptionOf(Method::LinearProgram).whyNot(objective.kind).empty()
                     && isRefutedByProgram(problem, prepared, cost, stop)))
            verification.verdict = Verification::Verdict::Disagrees;
        else
            verification.reason = "The probabilities or the costs differ too much in size for lp_solve's precision.";
    } catch (const SolveError &error) {
        verification.reason = error.what();
    }
    return verification;
}

} // namespace lockstep
