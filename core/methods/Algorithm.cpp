#include "core/methods/Algorithm.h"

#include <cmath>

namespace lockstep {

Algorithm::Algorithm(const PreparedProblem &problem, const SolverOptions &options, const Execution &execution)
    : m_problem(problem), m_objective(descriptionOf(problem.objective().kind)
                                          .prepare(problem,
                                                   {options.lawAtEveryStep, !options.exactSteps,
                                                    std::min(options.entropic.gainSteps, options.entropic.biasSteps),
                                                    options.maxIterations > 1},
                                                   execution))
{
}

Proposal Algorithm::finish(Candidate answer, Status unproved, const Execution &execution)
{
    m_current = m_objective->completed(std::move(answer), execution);
    m_status = m_objective->proof().proves(*m_current.evaluation) ? Status::Optimal : unproved;
    return {};
}

RowChanges changesBetween(const Coupling &before, const Coupling &after, const Execution &execution)
{
    const auto areAlike = [](const Transition &a, const Transition &b) {
        return a.pair == b.pair && std::abs(a.probability - b.probability) <= 1e-12 * a.probability;
    };
    if (before.dependsOnStep() || after.dependsOnStep())
        return {std::vector<std::uint8_t>(before.pairCount(), 1), before.pairCount()};
    RowChanges changes;
    for (int pair = 0; pair < before.pairCount(); ++pair) {
        execution.checkStop();
        changes.count += changes.changed.emplace_back(!std::ranges::equal(before.row(pair), after.row(pair), areAlike));
    }
    return changes;
}

} // namespace lockstep
