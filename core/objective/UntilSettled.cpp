#include "core/objective/UntilSettled.h"

#include "core/base/Numeric.h"
#include "core/start/PatchedProduct.h"

#include <algorithm>
#include <utility>

namespace lockstep {

PreparedObjective::CouplingPtr UntilSettled::firstCoupling() const
{
    return std::make_shared<PatchedProduct>(m_problem.x().transitions, m_problem.y().transitions,
                                            m_settling.neededPlans);
}

PreparedObjective::Round UntilSettled::improve(const Candidate &current, const Evaluation &best,
                                               const Execution &execution)
{
    const bool wasGiven =
        std::exchange(m_isFirstRound, false) && dynamic_cast<const SparseCoupling *>(current.coupling.get());
    if (Proposal mended = wasGiven ? madeToSettle(current) : Proposal(); mended.changes.count > 0)
        return {std::move(mended)};
    if (std::ranges::count(m_settling.fates, Settling::Fate::Unsettled) == 0) // every total is 0 or infinite
        return {{}, true};
    return FromStart::improve(current, best, execution);
}

/// The usual first plans take over wherever the given ones fail to settle. They lead to settled pairs, or to a pair
/// whose total is finite, from where the given ones do.
Proposal UntilSettled::madeToSettle(const Candidate &given) const
{
    const std::shared_ptr<const Coupling> usual = firstCoupling();
    SparseMatrix rows;
    RowChanges changes{std::vector<std::uint8_t>(m_problem.pairCount())};
    for (int pair = 0; pair < m_problem.pairCount(); ++pair) {
        const double total = given.evaluation->gain[pair];
        const Settling::Fate fate = m_settling.fates[pair];
        const bool fails =
            fate == Settling::Fate::Settled ? total > 0 : fate == Settling::Fate::Unsettled && total == Infinity;
        changes.changed[pair] = fails ? 1 : 0;
        changes.count += changes.changed[pair];
        appendRow(rows, (fails ? *usual : *given.coupling).row(pair));
    }
    return {std::make_shared<SparseCoupling>(std::move(rows)), std::move(changes)};
}

} // namespace lockstep
