#include "core/methods/LinearProgramMethod.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/iteration/Improver.h"
#include "core/methods/LinearProgram.h"

#include "core/base/Numeric.h"
#include "core/methods/CappedCosts.h"
#include <algorithm>
#include <array>

namespace lockstep {
namespace {

void requireFewVariables(const ProblemSize &size)
{
    if (const double variables = linearProgramVariables(size); variables > MaxLinearProgramVariables)
        throw InputError(concat("The linear program would have ", static_cast<long long>(variables),
                                " variables, and the limit is ", static_cast<long long>(MaxLinearProgramVariables),
                                ". The exact method finds the same answer."));
}

constexpr Phrase ProgramLine = translatable("Method", "Solve the whole problem as one linear program.");

} // namespace

void LinearProgramMethod::evaluate(const Execution &execution)
{
    const LinearProgramResult program = solveLinearProgram(m_problem, execution);

    // μ/λ is rough where λ is small and undefined where it is zero. By complementary slackness, the rows
    // that stay on λ's support and are cheapest for the dual values are just as good, and exactly feasible.
    // Which masses are only lp_solve's noise shows in the cost of the result.
    constexpr std::array NoiseLevels{1e-12, 1e-10, 1e-8, 1e-6};
    constexpr double SameMassOffSupport = 1e-9; // the "gain" is 0 or 1, so this only absorbs rounding
    for (const double noise : NoiseLevels) {
        std::vector<double> offSupport(program.law.size());
        std::ranges::transform(program.law, offSupport.begin(), [noise](double mass) { return mass > noise ? 0 : 1; });
        const Improvement rows =
            Improver(m_problem).improve({offSupport, program.bias, SameMassOffSupport, BoundTolerance}, execution);
        m_certificate.add(rows.leastChanges, rows.boundRounding);
        auto evaluation =
            std::make_shared<Evaluation>(evaluateSparse(rows.coupling->matrix(), m_problem.cost(), {}, execution));
        if (!m_current.evaluation || evaluation->bestGain() < m_current.evaluation->bestGain())
            m_current = {rows.coupling, std::move(evaluation)};
        if (m_certificate.proves(*m_current.evaluation))
            return;
    }
}

Algorithm::Proposal LinearProgramMethod::improve(bool /*isLastAllowed*/, const Execution &execution)
{
    Improver improver(m_problem);
    boundByTransport(improver, execution);
    m_current = solveWithCappedCosts(m_problem, Method::LinearProgram, *m_current.evaluation, m_certificate, execution)
                    .value_or(m_current);
    conclude(Status::Stalled);
    return {};
}

void LinearProgramFromStart::evaluate(const Execution &execution)
{
    std::vector<double> start(m_problem.pairCount());
    std::ranges::transform(m_settling.fates, start.begin(),
                           [](Settling::Fate fate) { return fate == Settling::Fate::Unsettled ? 1 : 0; });
    const LinearProgramResult program = solveLinearProgramFromStart(m_problem, start, execution);
    if (program.cost == Infinity)
        throw SolveError("lp_solve found no way to settle, though there is one. Very small probabilities can cause "
                         "this; the exact method handles them.");
    adopt(improveOn(program.bias, tieFor(BoundTolerance), execution).coupling, execution);
}

Algorithm::Proposal LinearProgramFromStart::improve(bool /*isLastAllowed*/, const Execution &execution)
{
    improveCurrent(tieFor(BoundTolerance), execution);
    const Candidate answer = withLaw(m_current, execution);
    finish(solveWithCappedCosts(m_problem, Method::LinearProgram, *answer.evaluation, m_certificate, execution)
               .value_or(answer),
           Status::Stalled, execution);
    return {};
}

MethodDescription describeLinearProgram()
{
    return {.name = "lp",
            .help = "one linear program, for small problems",
            .title = translatable("Method", "Linear program"),
            .make = [](const PreparedProblem &problem, const SolverOptions &) -> std::unique_ptr<Algorithm> {
                return std::make_unique<LinearProgramMethod>(problem);
            },
            .peakBytes =
                [](const ProblemSize &size) { return size.iterationBytes() + 1000 * linearProgramVariables(size); },
            .requireSmallEnough = requireFewVariables,
            .mostMovesLive = 2500,
            .isSymmetric = true,
            .lines = {ProgramLine, EvaluateLine, BoundLine},
            .narration = translatable("Method", "lp_solve found a coupling that costs %1."),
            .fromStart = {.make = [](const PreparedProblem &problem, const SolverOptions &options,
                                     const Execution &execution) -> std::unique_ptr<Algorithm> {
                              return std::make_unique<LinearProgramFromStart>(problem, options.lawAtEveryStep,
                                                                              execution);
                          },
                          .lines =
                              [](Objective objective) {
                                  return std::vector{ProgramLine, evaluateLineFor(objective), BoundFromStartLine};
                              },
                          .narration = translatable("Method", "lp_solve found a coupling that costs %1.")}};
}

} // namespace lockstep
