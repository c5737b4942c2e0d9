#include "core/iteration/Algorithm.h"

#include <cmath>

namespace lockstep {

Algorithm::Proposal Algorithm::proposeFinal(Candidate answer, const Execution &execution)
{
    Proposal proposal{answer.coupling, changesBetween(*m_current.coupling, *answer.coupling, execution)};
    if (proposal.changes.count > 0) {
        m_final = std::move(answer);
        return proposal;
    }
    m_current = std::move(answer);
    conclude(Status::Stalled);
    return {};
}

RowChanges changesBetween(const Coupling &before, const Coupling &after, const Execution &execution)
{
    const auto areAlike = [](const Transition &a, const Transition &b) {
        return a.pair == b.pair && std::abs(a.probability - b.probability) <= 1e-12 * a.probability;
    };
    RowChanges changes;
    for (int pair = 0; pair < before.pairCount(); ++pair) {
        execution.checkStop();
        changes.count += changes.changed.emplace_back(!std::ranges::equal(before.row(pair), after.row(pair), areAlike));
    }
    return changes;
}

} // namespace lockstep
