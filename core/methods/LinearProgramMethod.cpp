// Solves the whole problem as one linear program, and then evaluates and bounds that coupling like any other.
#include "core/methods/Methods.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/methods/CappedCosts.h"

namespace lockstep {

namespace {

class LinearProgramMethod final : public Algorithm {
public:
    using Algorithm::Algorithm;

    void evaluate(const Execution &execution) override { m_current = m_objective->solveLinearProgram(execution); }

    Proposal improve(bool /*isLastAllowed*/, const Execution &execution) override
    {
        m_objective->bound(*m_current.evaluation, execution);
        const Candidate found = m_objective->completed(m_current, execution);
        const std::optional<Candidate> capped = solveWithCappedCosts(
            m_problem, makeAlgorithm<LinearProgramMethod>, *found.evaluation, m_objective->proof(), execution);
        return finish(capped.value_or(found), Status::Stalled, execution);
    }
};

void requireFewVariables(const ProblemSize &size)
{
    if (const double variables = linearProgramVariables(size); variables > MaxLinearProgramVariables)
        throw InputError(concat("The linear program would have ", static_cast<long long>(variables),
                                " variables, and the limit is ", static_cast<long long>(MaxLinearProgramVariables),
                                ". The exact method finds the same answer."));
}

} // namespace

constexpr MethodDescription LinearProgramRow{
    .name = "lp",
    .help = "one linear program, for small problems",
    .title = translatable("Method", "Linear program"),
    .make = makeAlgorithm<LinearProgramMethod>,
    .peakBytes = [](const ProblemSize &size) { return size.iterationBytes() + 1000 * linearProgramVariables(size); },
    .requireSmallEnough = requireFewVariables,
    .mostMovesLive = 2500,
    .isSymmetric = true,
    .cannotSweep = "backward induction leaves it nothing to find. Verify checks that against a linear program",
    .tell =
        [](const MethodWords &words) {
            return MethodStory{
                {translatable("Method", "Solve the whole problem as one linear program."), words.evaluate, words.bound},
                translatable("Method", "lp_solve found a coupling that costs %1.")};
        }};

} // namespace lockstep
